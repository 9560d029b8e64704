package main

import (
	"fmt"
	"slices"
)

func equal(a, b int) bool { return a == b }

// pigeons puts n pigeons in n-1 holes.
func pigeons(m *model, p []int) { m.predicate("ne(X,Y)").clique(m.array(p[0], p[0]-1)) }

// queens puts n queens on a board of side n.
func queens(m *model, p []int) {
	rows, safe := m.array(p[0], p[0]), m.predicate("and(ne(X,Y),ne(abs(sub(X,Y)),D))", "D")
	for i, j := range pairs(p[0]) {
		safe(rows[i], rows[j], j-i)
	}
}

// knights closes a tour of n moves on a board of some side, which an odd n cannot do.
func knights(m *model, p []int) {
	side, n := p[0], p[1]
	const leap = "and(eq(abs(sub(div(X,S),div(Y,S))),%d),eq(abs(sub(mod(X,S),mod(Y,S))),%d))"
	squares, apart := m.array(n, side*side), m.predicate("ne(X,Y)")
	move := m.predicate(fmt.Sprintf("or("+leap+","+leap+")", 1, 2, 2, 1), "S")
	for i, j := range pairs(n) {
		if j == i+1 || j == i+n-1 {
			move(squares[i], squares[j], side)
		} else {
			apart(squares[i], squares[j])
		}
	}
}

// langford lines up k copies of each number up to n, with i places between two copies of i.
func langford(m *model, p []int) {
	copies, n := p[0], p[1]
	places := m.array(copies*n, copies*n)
	for number := range n {
		gap := m.relation("supports", len(places), func(a, b int) bool { return b-a == number+2 })
		for at := number; at+n < len(places); at += n {
			gap(places[at], places[at+n])
		}
	}
	m.relation("conflicts", len(places), equal).clique(places)
}

// haystacks ties each of n-1 cliques of n variables to a central one. Every hub must avoid the same two values.
func haystacks(m *model, p []int) {
	n := p[0]
	differ, same := m.relation("conflicts", n, equal), m.relation("supports", n, equal)
	spoke := m.relation("conflicts", n, func(a, b int) bool { return a == b || a+b == 1 })
	centre := m.array(n, n)
	differ.clique(centre)
	for _, anchor := range centre[1:] {
		stack := m.array(n, n)
		same(anchor, stack[0])
		for _, straw := range stack[1:] {
			spoke(stack[0], straw)
		}
		differ.clique(stack[1:])
	}
}

// randomRelation forbids each pair with a chance in percent, and lists whichever are fewer.
func (m *model) randomRelation(size, tightness int) link {
	semantics := "conflicts"
	if tightness > 50 {
		semantics, tightness = "supports", 100-tightness
	}
	return m.relation(semantics, size, func(int, int) bool { return m.IntN(100) < tightness })
}

// random takes the numbers of variables, values and constraints, then the tightness in percent.
func random(m *model, p []int) {
	variables, wanted, left := m.array(p[0], p[1]), p[2], p[0]*(p[0]-1)/2
	for i, j := range pairs(p[0]) {
		if m.IntN(left) < wanted {
			m.randomRelation(p[1], p[3])(variables[i], variables[j])
			wanted--
		}
		left--
	}
}

// ring binds each of n variables to the next three, so that the work for each does not grow with n.
func ring(m *model, p []int) {
	variables := m.array(p[0], p[1])
	for i, x := range variables {
		for step := 1; step <= 3; step++ {
			m.randomRelation(p[1], 42)(x, variables[(i+step)%len(variables)])
		}
	}
}

// chain makes n variables equal, each to the next, so that every check reaches all of them.
func chain(m *model, p []int) {
	variables, same := m.array(p[0], p[1]), m.predicate("eq(X,Y)")
	for i, x := range variables[1:] {
		same(variables[i], x)
	}
}

// quasigroup is a Latin square of some order with a number of holes.
func quasigroup(m *model, p []int) {
	order, holes := p[0], p[1]
	rows, columns := make([][]string, order), make([][]string, order)
	square, rank := m.latinSquare(order), m.Perm(order*order)
	for cell := range order * order {
		r, c := cell/order, cell%order
		values := square[r][c : c+1]
		if rank[cell] < holes {
			values = sequence(0, order-1, 1)
		}
		x := m.variable(values...)
		rows[r], columns[c] = append(rows[r], x), append(columns[c], x)
	}
	differ := m.relation("conflicts", order, equal)
	for _, line := range slices.Concat(rows, columns) {
		differ.clique(line)
	}
}

// latinSquare fills each row by a random matching of columns with the values that they lack.
func (m *model) latinSquare(order int) (square [][]int) {
	for range order {
		row := slices.Repeat([]int{-1}, order)
		var place func(value int, tried []bool) bool
		place = func(value int, tried []bool) bool {
			for _, c := range m.Perm(order) {
				if tried[c] || slices.ContainsFunc(square, func(above []int) bool { return above[c] == value }) {
					continue
				}
				if tried[c] = true; row[c] < 0 || place(row[c], tried) {
					row[c] = value
					return true
				}
			}
			return false
		}
		for value := range order {
			place(value, make([]bool, order))
		}
		square = append(square, row)
	}
	return square
}

// frequencies has n duplex radio links, whose two channels lie a fixed distance
// apart, and a number of interferences between links that are near each other.
func frequencies(m *model, p []int) {
	const duplex, neighbourhood = 238, 24
	band := slices.Concat(sequence(16, 156, 14), sequence(254, 394, 14), sequence(414, 554, 14), sequence(652, 792, 14))
	paired, apart := m.predicate("eq(abs(sub(X,Y)),K)", "K"), m.predicate("gt(abs(sub(X,Y)),K)", "K")
	var channels []string
	for range p[0] {
		x, y := m.variable(band...), m.variable(band...)
		paired(x, y, duplex)
		channels = append(channels, x, y)
	}
	for linked := map[[2]int]bool{}; len(linked) < p[1]; {
		i := m.IntN(len(channels))
		if j := i + 2 + m.IntN(neighbourhood); j < len(channels) && !linked[[2]int{i, j}] {
			linked[[2]int{i, j}] = true
			apart(channels[i], channels[j], []int{56, 56, 42, 2, 2, 7, 9}[m.IntN(7)])
		}
	}
}

// operation is the start of a piece of work, and its duration.
type operation struct {
	start    string
	duration int
}

// oneAtATime keeps the operations of each group from overlapping.
func (m *model) oneAtATime(groups [][]operation) {
	disjoint := m.predicate("or(le(add(X,DX),Y),le(add(Y,DY),X))", "DX", "DY")
	for _, group := range groups {
		for i, j := range pairs(len(group)) {
			disjoint(group[i].start, group[j].start, group[i].duration, group[j].duration)
		}
	}
}

// jobShop takes each job through every machine, in an order of its own.
func jobShop(m *model, p []int) {
	jobs, machines := p[0], make([][]operation, p[1])
	horizon, before := 10*(jobs+len(machines)), m.predicate("le(add(X,D),Y)", "D")
	for range jobs {
		var previous operation
		for _, machine := range m.Perm(len(machines)) {
			duration := 3 + m.IntN(12)
			next := operation{m.variable(sequence(0, horizon-duration, 1)...), duration}
			if previous.start != "" {
				before(previous.start, next.start, previous.duration)
			}
			machines[machine], previous = append(machines[machine], next), next
		}
	}
	m.oneAtATime(machines)
}

// openShop has n jobs on n machines, in any order. Each job and each machine has
// the same load, spread unevenly, and the horizon is a little longer.
func openShop(m *model, p []int) {
	n, load := p[0], p[1]
	durations := slices.Repeat([]int{load / n}, n*n)
	for range 3 * n * n {
		a, b, c, d := m.IntN(n)*n, m.IntN(n)*n, m.IntN(n), m.IntN(n)
		if a != b && c != d {
			moved := min(durations[a+c], durations[b+d]) - 1
			durations[a+c], durations[b+d] = durations[a+c]-moved, durations[b+d]-moved
			durations[a+d], durations[b+c] = durations[a+d]+moved, durations[b+c]+moved
		}
	}
	groups := make([][]operation, 2*n)
	for i, duration := range durations {
		o := operation{m.variable(sequence(0, load+load/10-duration, 1)...), duration}
		groups[i/n], groups[n+i%n] = append(groups[i/n], o), append(groups[n+i%n], o)
	}
	m.oneAtATime(groups)
}
