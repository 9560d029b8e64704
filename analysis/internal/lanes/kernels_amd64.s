//go:build !purego

#include "textflag.h"

// A Set is one 32-byte vector register. See kernels.go for what each kernel does.

// ENTRY sets reg to the byte offset of the table entry that the code names at offset(SI).
#define ENTRY(offset, reg) \
	MOVWLZX offset(SI), reg; \
	SHLL    $5, reg

// LOOK_UP sets Y4 to the union of the four entries at SI, of the table at DX.
#define LOOK_UP \
	ENTRY(0, R8);                \
	ENTRY(2, R9);                \
	ENTRY(4, R10);               \
	ENTRY(6, R11);               \
	VMOVDQU (DX)(R8*1), Y4;      \
	VMOVDQU (DX)(R9*1), Y5;      \
	VPOR    (DX)(R10*1), Y4, Y4; \
	VPOR    (DX)(R11*1), Y5, Y5; \
	VPOR    Y4, Y5, Y4

// func revise(code []uint16, table, target []Set, among, changed *Set)
TEXT ·revise(SB), NOSPLIT, $0-88
	CMPB ·hasAVX2(SB), $0
	JNE  vector
	JMP  ·reviseGo(SB)

vector:
	MOVQ    code_base+0(FP), BX // The next target value's record.
	MOVQ    code_len+8(FP), CX
	LEAQ    (BX)(CX*2), CX      // The end of the code.
	MOVQ    table_base+24(FP), DX
	MOVQ    target_base+48(FP), DI
	MOVQ    among+72(FP), AX
	VMOVDQU (AX), Y0
	VPXOR   Y1, Y1, Y1          // The lanes changed so far.
	CMPQ    BX, CX
	JEQ     done

value:
	MOVWLZX (BX), AX
	MOVWLZX 2(BX), R8
	SHLL    $5, AX
	LEAQ    4(BX), SI
	LEAQ    (SI)(R8*8), BX
	VMOVDQU (DI)(AX*1), Y2
	VPAND   Y0, Y2, Y3 // The lanes in which the value still lacks a support.

group:
	LOOK_UP
	VPANDN  Y3, Y4, Y3
	ADDQ    $8, SI
	CMPQ    SI, BX
	JEQ     store
	VPTEST  Y3, Y3
	JNE     group

store:
	VPXOR   Y3, Y2, Y2
	VMOVDQU Y2, (DI)(AX*1)
	VPOR    Y3, Y1, Y1
	CMPQ    BX, CX
	JNE     value

done:
	MOVQ    changed+80(FP), AX
	VMOVDQU Y1, (AX)
	VZEROUPPER
	RET

// func screen(failed, guards []guard, table, blocks []Set, among *Set) (n int)
TEXT ·screen(SB), NOSPLIT, $0-112
	CMPB ·hasAVX2(SB), $0
	JNE  vector
	JMP  ·screenGo(SB)

vector:
	MOVQ    failed_base+0(FP), DI
	MOVQ    guards_base+24(FP), SI
	MOVQ    guards_len+32(FP), CX
	MOVQ    table_base+48(FP), DX
	MOVQ    blocks_base+72(FP), BX
	MOVQ    among+96(FP), AX
	VMOVDQU (AX), Y0

next:
	DECQ    CX
	JLT     done
	LOOK_UP
	ENTRY(8, R8)
	VPAND   (BX)(R8*1), Y0, Y3
	VMOVDQU (SI), X1
	VMOVDQU X1, (DI)           // Every guard is copied, and kept or not without a branch.
	ADDQ    $16, SI
	LEAQ    16(DI), AX
	VPTEST  Y3, Y4
	CMOVQCC AX, DI
	JMP     next

done:
	SUBQ failed_base+0(FP), DI
	SHRQ $4, DI
	MOVQ DI, n+104(FP)
	VZEROUPPER
	RET

// func merge(out *Set, sets []Set)
TEXT ·merge(SB), NOSPLIT, $0-32
	CMPB ·hasAVX2(SB), $0
	JNE  vector
	JMP  ·mergeGo(SB)

vector:
	MOVQ  sets_base+8(FP), SI
	MOVQ  sets_len+16(FP), CX
	VPXOR Y0, Y0, Y0

next:
	SUBQ    $2, CX
	JLT     done
	VMOVDQU (SI), Y1
	VPOR    32(SI), Y1, Y1
	VPOR    Y1, Y0, Y0
	ADDQ    $64, SI
	JMP     next

done:
	MOVQ    out+0(FP), DI
	VMOVDQU Y0, (DI)
	VZEROUPPER
	RET

// func prefetch(start unsafe.Pointer, bytes int)
TEXT ·prefetch(SB), NOSPLIT, $0-16
	MOVQ start+0(FP), SI
	MOVQ bytes+8(FP), CX
	ADDQ SI, CX
	ANDQ $-64, SI

next:
	PREFETCHT0 (SI)
	ADDQ       $64, SI
	CMPQ       SI, CX
	JCS        next
	RET

// func spread(entries, domain []Set)
TEXT ·spread(SB), NOSPLIT, $0-48
	CMPB ·hasAVX2(SB), $0
	JNE  vector
	JMP  ·spreadGo(SB)

vector:
	MOVQ  entries_base+0(FP), DI
	MOVQ  domain_base+24(FP), SI
	MOVQ  domain_len+32(FP), CX
	SHLQ  $5, CX
	LEAQ  (DI)(CX*1), R8 // The row of prefixes.
	LEAQ  (DI)(CX*2), R9 // The row of suffixes.
	XORQ  AX, AX
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1

next:
	SUBQ    $32, CX
	JLT     done
	VMOVDQU (SI)(AX*1), Y2
	VPOR    Y2, Y0, Y0
	VPOR    (SI)(CX*1), Y1, Y1
	VMOVDQU Y2, (DI)(AX*1)
	VMOVDQU Y0, (R8)(AX*1)
	VMOVDQU Y1, (R9)(CX*1)
	ADDQ    $32, AX
	JMP     next

done:
	VZEROUPPER
	RET

// func widen(out, sets []Set, step int)
TEXT ·widen(SB), NOSPLIT, $0-56
	CMPB ·hasAVX2(SB), $0
	JNE  vector
	JMP  ·widenGo(SB)

vector:
	MOVQ out_base+0(FP), DI
	MOVQ out_len+8(FP), CX
	MOVQ sets_base+24(FP), SI
	MOVQ step+48(FP), DX
	SHLQ $5, DX
	LEAQ (DX)(DX*2), BX

next:
	DECQ    CX
	JLT     done
	VMOVDQU (SI), Y0
	VPOR    (SI)(DX*1), Y0, Y0
	VPOR    (SI)(DX*2), Y0, Y0
	VPOR    (SI)(BX*1), Y0, Y0
	VMOVDQU Y0, (DI)
	ADDQ    $32, SI
	ADDQ    $32, DI
	JMP     next

done:
	VZEROUPPER
	RET

// func union(out, a, b []Set)
TEXT ·union(SB), NOSPLIT, $0-72
	CMPB ·hasAVX2(SB), $0
	JNE  vector
	JMP  ·unionGo(SB)

vector:
	MOVQ out_base+0(FP), DI
	MOVQ out_len+8(FP), CX
	MOVQ a_base+24(FP), SI
	MOVQ b_base+48(FP), DX
	SHLQ $5, CX
	XORQ AX, AX
	JMP  test

next:
	VMOVDQU (SI)(AX*1), Y0
	VPOR    (DX)(AX*1), Y0, Y0
	VMOVDQU Y0, (DI)(AX*1)
	ADDQ    $32, AX

test:
	CMPQ AX, CX
	JLT  next
	VZEROUPPER
	RET

// ADD3 adds b and c to sum, and leaves the carry in b. It uses Y15.
#define ADD3(sum, b, c) \
	VPXOR sum, b, Y15; \
	VPAND sum, b, b;   \
	VPXOR Y15, c, sum; \
	VPAND Y15, c, Y15; \
	VPOR  Y15, b, b

// ADD2 adds in to sum, and leaves the carry in out.
#define ADD2(sum, in, out) \
	VPAND sum, in, out; \
	VPXOR sum, in, sum

// func count(counts *[planes]Set, domain []Set)
TEXT ·count(SB), NOSPLIT, $0-32
	CMPB ·hasAVX2(SB), $0
	JNE  vector
	JMP  ·countGo(SB)

vector:
	MOVQ counts+0(FP), DI
	MOVQ domain_base+8(FP), SI
	MOVQ domain_len+16(FP), CX

	// Y0 to Y9 are the planes.
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	VPXOR Y2, Y2, Y2
	VPXOR Y3, Y3, Y3
	VPXOR Y4, Y4, Y4
	VPXOR Y5, Y5, Y5
	VPXOR Y6, Y6, Y6
	VPXOR Y7, Y7, Y7
	VPXOR Y8, Y8, Y8
	VPXOR Y9, Y9, Y9

next:
	SUBQ    $4, CX
	JLT     done
	VMOVDQU (SI), Y10
	VMOVDQU 32(SI), Y11
	VMOVDQU 64(SI), Y12
	VMOVDQU 96(SI), Y13
	ADDQ    $128, SI
	ADD3(Y0, Y10, Y11)
	ADD3(Y0, Y12, Y13)
	ADD3(Y1, Y10, Y12)
	ADD2(Y2, Y10, Y11)
	ADD2(Y3, Y11, Y10)
	ADD2(Y4, Y10, Y11)
	ADD2(Y5, Y11, Y10)
	ADD2(Y6, Y10, Y11)
	ADD2(Y7, Y11, Y10)
	ADD2(Y8, Y10, Y11)
	VPOR    Y11, Y9, Y9
	JMP     next

done:
	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	VMOVDQU Y2, 64(DI)
	VMOVDQU Y3, 96(DI)
	VMOVDQU Y4, 128(DI)
	VMOVDQU Y5, 160(DI)
	VMOVDQU Y6, 192(DI)
	VMOVDQU Y7, 224(DI)
	VMOVDQU Y8, 256(DI)
	VMOVDQU Y9, 288(DI)
	VZEROUPPER
	RET

// func subtract(values, sets []Set, among, lost *Set)
TEXT ·subtract(SB), NOSPLIT, $0-64
	CMPB ·hasAVX2(SB), $0
	JNE  vector
	JMP  ·subtractGo(SB)

vector:
	MOVQ    values_base+0(FP), DI
	MOVQ    values_len+8(FP), CX
	MOVQ    sets_base+24(FP), SI
	MOVQ    among+48(FP), AX
	MOVQ    lost+56(FP), DX
	VMOVDQU (AX), Y0
	VMOVDQU (DX), Y1
	SHLQ    $5, CX

next:
	SUBQ    $32, CX
	JLT     done
	VMOVDQU (DI)(CX*1), Y2
	VPAND   (SI)(CX*1), Y0, Y3
	VPAND   Y2, Y3, Y3
	VPXOR   Y3, Y2, Y2
	VPOR    Y3, Y1, Y1
	VMOVDQU Y2, (DI)(CX*1)
	JMP     next

done:
	VMOVDQU Y1, (DX)
	VZEROUPPER
	RET

// func claim(values, sets []Set, among, lost *Set)
TEXT ·claim(SB), NOSPLIT, $0-64
	CMPB ·hasAVX2(SB), $0
	JNE  vector
	JMP  ·claimGo(SB)

vector:
	MOVQ    values_base+0(FP), DI
	MOVQ    values_len+8(FP), CX
	MOVQ    sets_base+24(FP), SI
	MOVQ    among+48(FP), AX
	MOVQ    lost+56(FP), DX
	VMOVDQU (AX), Y0
	VMOVDQU (DX), Y1
	SHLQ    $5, CX

next:
	SUBQ    $32, CX
	JLT     done
	VMOVDQU (DI)(CX*1), Y2
	VMOVDQU (SI)(CX*1), Y4
	VPAND   Y2, Y0, Y5
	VPAND   Y4, Y5, Y3
	VPXOR   Y3, Y2, Y2
	VPOR    Y3, Y1, Y1
	VPOR    Y5, Y4, Y4
	VMOVDQU Y2, (DI)(CX*1)
	VMOVDQU Y4, (SI)(CX*1)
	JMP     next

done:
	VMOVDQU Y1, (DX)
	VZEROUPPER
	RET

// func keep(domain []Set, values []int32, sets []Set, among, lost *Set)
TEXT ·keep(SB), NOSPLIT, $0-88
	CMPB ·hasAVX2(SB), $0
	JNE  vector
	JMP  ·keepGo(SB)

vector:
	MOVQ    domain_base+0(FP), DI
	MOVQ    values_base+24(FP), BX
	MOVQ    values_len+32(FP), CX
	MOVQ    sets_base+48(FP), SI
	MOVQ    among+72(FP), AX
	MOVQ    lost+80(FP), DX
	VMOVDQU (AX), Y0
	VMOVDQU (DX), Y1

next:
	DECQ    CX
	JLT     done
	MOVL    (BX), AX
	SHLQ    $5, AX
	VMOVDQU (DI)(AX*1), Y2
	VMOVDQU (SI), Y3
	VPANDN  Y0, Y3, Y3
	VPAND   Y2, Y3, Y3
	VPXOR   Y3, Y2, Y2
	VPOR    Y3, Y1, Y1
	VMOVDQU Y2, (DI)(AX*1)
	ADDQ    $4, BX
	ADDQ    $32, SI
	JMP     next

done:
	VMOVDQU Y1, (DX)
	VZEROUPPER
	RET

// INDEX sets reg to the byte offset of the set that a tuple names at an address.
#define INDEX(address, reg) \
	MOVL address, reg; \
	SHLQ $5, reg

// SUPPORT adds the lanes of Y0 to the supported ones at a byte offset.
#define SUPPORT(reg) \
	VPOR    (DI)(reg*1), Y0, Y1; \
	VMOVDQU Y1, (DI)(reg*1)

// func support(tuples []int32, arity int, alive, supported []Set)
TEXT ·support(SB), NOSPLIT, $0-80
	CMPB ·hasAVX2(SB), $0
	JNE  vector
	JMP  ·supportGo(SB)

vector:
	MOVQ tuples_base+0(FP), BX
	MOVQ tuples_len+8(FP), CX
	LEAQ (BX)(CX*4), CX // The end of the tuples.
	MOVQ arity+24(FP), DX
	MOVQ alive_base+32(FP), SI
	MOVQ supported_base+56(FP), DI
	CMPQ DX, $3
	JNE  tuple

triple:
	CMPQ    BX, CX
	JEQ     done
	INDEX(0(BX), R8)
	INDEX(4(BX), R9)
	INDEX(8(BX), R10)
	VMOVDQU (SI)(R8*1), Y0
	VPAND   (SI)(R9*1), Y0, Y0
	VPAND   (SI)(R10*1), Y0, Y0
	SUPPORT(R8)
	SUPPORT(R9)
	SUPPORT(R10)
	ADDQ    $12, BX
	JMP     triple

tuple:
	CMPQ     BX, CX
	JEQ      done
	MOVQ     BX, R9
	LEAQ     (BX)(DX*4), BX
	MOVQ     R9, R10
	VPCMPEQQ Y0, Y0, Y0

meet:
	INDEX((R9), R8)
	VPAND  (SI)(R8*1), Y0, Y0
	ADDQ   $4, R9
	CMPQ   R9, BX
	JNE    meet
	VPTEST Y0, Y0
	JEQ    tuple

mark:
	INDEX((R10), R8)
	SUPPORT(R8)
	ADDQ $4, R10
	CMPQ R10, BX
	JNE  mark
	JMP  tuple

done:
	VZEROUPPER
	RET
