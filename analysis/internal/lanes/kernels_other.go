//go:build !amd64 || purego

package lanes

func revise(code []uint16, table, target []Set, among, changed *Set) {
	reviseGo(code, table, target, among, changed)
}

func spread(entries, domain []Set) { spreadGo(entries, domain) }

func union(out, a, b []Set) { unionGo(out, a, b) }

func count(counts *[planes]Set, domain []Set) { countGo(counts, domain) }
