//go:build !purego

#include "textflag.h"

// A Set is one 32-byte vector register. See kernels.go for what each kernel does.

// ENTRY sets reg to the byte offset of the table entry that the code names at offset(SI).
#define ENTRY(offset, reg) \
	MOVWLZX offset(SI), reg; \
	SHLL    $5, reg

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
	ENTRY(0, R8)
	ENTRY(2, R9)
	ENTRY(4, R10)
	ENTRY(6, R11)
	VMOVDQU (DX)(R8*1), Y4
	VMOVDQU (DX)(R9*1), Y5
	VPOR    (DX)(R10*1), Y4, Y4
	VPOR    (DX)(R11*1), Y5, Y5
	VPOR    Y4, Y5, Y4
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
