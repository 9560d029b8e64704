//go:build !amd64 || purego

package lanes

import "unsafe"

func revise(code []uint16, table, target []Set, among, changed *Set) {
	reviseGo(code, table, target, among, changed)
}

func screen(failed, guards []guard, table, blocks []Set, among *Set) int {
	return screenGo(failed, guards, table, blocks, among)
}

func merge(out *Set, sets []Set) { mergeGo(out, sets) }

func prefetch(unsafe.Pointer, int) {}

func spread(entries, domain []Set) { spreadGo(entries, domain) }

func widen(out, sets []Set, step int) { widenGo(out, sets, step) }

func union(out, a, b []Set) { unionGo(out, a, b) }

func count(counts *[planes]Set, domain []Set) { countGo(counts, domain) }

func subtract(values, sets []Set, among, lost *Set) { subtractGo(values, sets, among, lost) }

func claim(values, sets []Set, among, lost *Set) { claimGo(values, sets, among, lost) }

func keep(domain []Set, values []int32, sets []Set, among, lost *Set) {
	keepGo(domain, values, sets, among, lost)
}

func support(tuples []int32, arity int, alive, supported []Set) {
	supportGo(tuples, arity, alive, supported)
}
