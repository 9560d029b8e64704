package lanes

// These are the kernels in plain Go. They define what the vector ones must do,
// and run where those cannot.

// reviseGo runs a program's code.
func reviseGo(code []uint16, table, target []Set, among, changed *Set) {
	var any0, any1, any2, any3 uint64
	for len(code) > 0 {
		alive, entries := &target[code[0]], code[2:2+group*int(code[1])]
		code = code[2+len(entries):]
		w0, w1, w2, w3 := alive[0]&among[0], alive[1]&among[1], alive[2]&among[2], alive[3]&among[3]
		for ; len(entries) >= group && w0|w1|w2|w3 != 0; entries = entries[group:] {
			a, b, c, d := &table[entries[0]], &table[entries[1]], &table[entries[2]], &table[entries[3]]
			w0 &^= a[0] | b[0] | c[0] | d[0]
			w1 &^= a[1] | b[1] | c[1] | d[1]
			w2 &^= a[2] | b[2] | c[2] | d[2]
			w3 &^= a[3] | b[3] | c[3] | d[3]
		}
		alive[0], alive[1], alive[2], alive[3] = alive[0]^w0, alive[1]^w1, alive[2]^w2, alive[3]^w3
		any0, any1, any2, any3 = any0|w0, any1|w1, any2|w2, any3|w3
	}
	changed[0], changed[1], changed[2], changed[3] = any0, any1, any2, any3
}

// screenGo copies to failed the guards that leave a block alive and unsupported in one of some lanes, and counts them.
func screenGo(failed, guards []guard, table, blocks []Set, among *Set) (n int) {
	for _, g := range guards {
		open := blocks[g.block]
		open.And(among)
		for _, entry := range g.entries {
			open.AndNot(&table[entry])
		}
		if !open.Empty() {
			failed[n] = g
			n++
		}
	}
	return n
}

// mergeGo sets out to the union of some sets, an even number of them.
func mergeGo(out *Set, sets []Set) {
	*out = Set{}
	for i := range sets {
		out.Or(&sets[i])
	}
}

// spreadGo fills in the first three rows of a [Ranges].
func spreadGo(entries, domain []Set) {
	n := copy(entries, domain)
	var upTo, from Set
	for i := range domain {
		upTo.Or(&domain[i])
		from.Or(&domain[n-1-i])
		entries[n+i], entries[3*n-1-i] = upTo, from
	}
}

// widenGo sets each of out to the union of four sets, which start at its place and are a step apart.
func widenGo(out, sets []Set, step int) {
	for i := range out {
		a, b, c, d := &sets[i], &sets[i+step], &sets[i+2*step], &sets[i+3*step]
		out[i] = Set{a[0] | b[0] | c[0] | d[0], a[1] | b[1] | c[1] | d[1], a[2] | b[2] | c[2] | d[2], a[3] | b[3] | c[3] | d[3]}
	}
}

// unionGo sets each of out to the union of its counterparts in a and b.
func unionGo(out, a, b []Set) {
	for i := range out {
		x, y := &a[i], &b[i]
		out[i] = Set{x[0] | y[0], x[1] | y[1], x[2] | y[2], x[3] | y[3]}
	}
}

// countGo sets counts[k] to the lanes in which bit k of the number of values is
// set. It adds four values at a time with carry-save adders (Harley and Seal).
func countGo(counts *[planes]Set, domain []Set) {
	add := func(a, b, c uint64) (sum, carry uint64) { return a ^ b ^ c, a&b | (a^b)&c }
	*counts = [planes]Set{}
	for w := range Words {
		var ones, twos uint64
		for rest := domain; len(rest) >= 4; rest = rest[4:] {
			var first, second, carry uint64
			ones, first = add(ones, rest[0][w], rest[1][w])
			ones, second = add(ones, rest[2][w], rest[3][w])
			twos, carry = add(twos, first, second)
			for k := 2; k < planes-1 && carry != 0; k++ {
				counts[k][w], carry = counts[k][w]^carry, counts[k][w]&carry
			}
			counts[planes-1][w] |= carry
		}
		counts[0][w], counts[1][w] = ones, twos
	}
}

// subtractGo is [Domain.Subtract].
func subtractGo(values, sets []Set, among, lost *Set) {
	for i := range values {
		for w := range Words {
			gone := values[i][w] & sets[i][w] & among[w]
			values[i][w], lost[w] = values[i][w]^gone, lost[w]|gone
		}
	}
}

// claimGo is [Domain.Claim].
func claimGo(values, sets []Set, among, lost *Set) {
	subtractGo(values, sets, among, lost)
	for i, left := range values {
		left.And(among)
		sets[i].Or(&left)
	}
}

// keepGo is [Domain.Keep].
func keepGo(domain []Set, values []int32, sets []Set, among, lost *Set) {
	for i, value := range values {
		for w := range Words {
			gone := domain[value][w] &^ sets[i][w] & among[w]
			domain[value][w], lost[w] = domain[value][w]^gone, lost[w]|gone
		}
	}
}

// supportGo is [Support].
func supportGo(tuples []int32, arity int, alive, supported []Set) {
	for ; len(tuples) > 0; tuples = tuples[arity:] {
		valid := alive[tuples[0]]
		for _, i := range tuples[1:arity] {
			valid.And(&alive[i])
		}
		for _, i := range tuples[:arity] {
			supported[i].Or(&valid)
		}
	}
}
