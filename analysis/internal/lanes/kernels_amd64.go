//go:build !purego

package lanes

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

// The kernels in kernels_amd64.s. Each jumps to its plain twin unless hasAVX2 is set.

var hasAVX2 = cpu.X86.HasAVX2 //nolint:unused // The assembly reads it.

//go:noescape
func revise(code []uint16, table, target []Set, among, changed *Set)

//go:noescape
func screen(failed, guards []guard, table, blocks []Set, among *Set) (n int)

//go:noescape
func merge(out *Set, sets []Set)

//go:noescape
func prefetch(start unsafe.Pointer, bytes int)

//go:noescape
func spread(entries, domain []Set)

//go:noescape
func widen(out, sets []Set, step int)

//go:noescape
func union(out, a, b []Set)

//go:noescape
func count(counts *[planes]Set, domain []Set)

//go:noescape
func subtract(values, sets []Set, among, lost *Set)

//go:noescape
func claim(values, sets []Set, among, lost *Set)

//go:noescape
func keep(domain []Set, values []int32, sets []Set, among, lost *Set)

//go:noescape
func support(tuples []int32, arity int, alive, supported []Set)
