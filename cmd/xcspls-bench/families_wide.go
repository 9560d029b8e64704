package main

import (
	"fmt"
	"strings"
)

// ordered has n different values in a chain of inequalities, which leaves one solution.
func ordered(m *model, p []int) {
	variables, atLeast := m.array(p[0], p[0]), m.predicate("ge(X,Y)")
	for i, x := range variables[1:] {
		atLeast(variables[i], x)
	}
	m.allDifferent(variables...)
}

// diagonalQueens is queens with an allDifferent on the columns, and one on each kind of diagonal.
func diagonalQueens(m *model, p []int) {
	n := p[0]
	columns, shifted := m.array(n, n), m.predicate("eq(add(X,D),Y)", "D")
	m.allDifferent(columns...)
	for _, slope := range []int{-1, 1} {
		var diagonals []string
		for row, column := range columns {
			diagonals = append(diagonals, m.variable(sequence(slope*row, slope*row+n-1, 1)...))
			shifted(column, diagonals[row], slope*row)
		}
		m.allDifferent(diagonals...)
	}
}

// timetable gives each lecture a period and a room. No two share both, and those of one curriculum share no period.
func timetable(m *model, p []int) {
	const curriculum = 5
	periods, rooms := m.array(p[0], p[1]), m.array(p[0], p[2])
	apart := m.widePredicate("or(ne(P,Q),ne(R,S))", "P", "Q", "R", "S")
	for i, j := range pairs(p[0]) {
		apart(periods[i], periods[j], rooms[i], rooms[j])
	}
	for range p[0] {
		var scope []string
		for _, lecture := range m.Perm(p[0])[:curriculum] {
			scope = append(scope, periods[lecture])
		}
		m.allDifferent(scope...)
	}
}

// golomb puts n marks on a ruler of some length, with no distance twice.
func golomb(m *model, p []int) {
	marks, sum := m.array(p[0], p[1]+1), m.widePredicate("eq(A,add(B,C))", "A", "B", "C")
	var distances []string
	for i, j := range pairs(p[0]) {
		distance := m.variable(sequence(1, p[1], 1)...)
		sum(marks[j], marks[i], distance)
		distances = append(distances, distance)
	}
	m.allDifferent(distances...)
}

// tour visits n cities within a length. Ternary tables give the length of each leg, and add them up.
func tour(m *model, p []int) {
	const side = 12
	n, length := p[0], 4*p[0]+2*side
	xs, ys := m.Perm(max(n, side)), m.Perm(max(n, side))
	table := func(rows, columns int, third func(a, b int) int) string {
		var tuples []string
		for a := range rows {
			for b := range columns {
				if c := third(a, b); c >= 0 {
					tuples = append(tuples, fmt.Sprint(a, b, c))
				}
			}
		}
		return m.declareRelation("supports", 3, len(tuples), strings.Join(tuples, "|"))
	}
	gap := func(a, b int) int { return max(a%side-b%side, b%side-a%side) }
	leg := table(n, n, func(a, b int) int { return gap(xs[a], xs[b]) + gap(ys[a], ys[b]) })
	sum := table(length+1, 2*side, func(a, b int) int {
		if a+b > length {
			return -1
		}
		return a + b
	})
	cities, legs, totals := m.array(n, n), m.array(n, 2*side), m.array(n+1, length+1)
	for i, city := range cities {
		m.constrain(leg, "", city, cities[(i+1)%n], legs[i])
		m.constrain(sum, "", totals[i], legs[i], totals[i+1])
	}
	m.relation("conflicts", n, equal).clique(cities)
}

// sudoku has boxes of some side, and a number of holes.
func sudoku(m *model, p []int) {
	side, order := p[0], p[0]*p[0]
	groups, digits, rank := make([][]string, 3*order), m.Perm(order), m.Perm(order*order)
	for cell := range order * order {
		r, c := cell/order, cell%order
		values := []int{digits[(r*side+r/side+c)%order]}
		if rank[cell] < p[1] {
			values = sequence(0, order-1, 1)
		}
		x := m.variable(values...)
		for kind, group := range []int{r, c, r/side*side + c/side} {
			groups[kind*order+group] = append(groups[kind*order+group], x)
		}
	}
	for _, group := range groups {
		m.allDifferent(group...)
	}
}
