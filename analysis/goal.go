package analysis

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
)

// goal is what a singleton check must show: that it removes the values of its
// targets or, if it has none, that it fails.
type goal struct {
	supposed engine.Value
	targets  []target
}

type target struct {
	variable int
	values   bitset.Set
}

func (g *goal) add(y, b int, sizes []int) {
	at := slices.IndexFunc(g.targets, func(t target) bool { return t.variable == y })
	if at < 0 {
		at, g.targets = len(g.targets), append(g.targets, target{y, bitset.New(sizes[y])})
	}
	g.targets[at].values.Add(b)
}

// goalList has one goal for each supposed value, in a fixed order.
type goalList struct {
	goals   []*goal
	byValue map[engine.Value]*goal
}

func (l *goalList) of(v engine.Value) *goal {
	if l.byValue[v] == nil {
		if l.byValue == nil {
			l.byValue = map[engine.Value]*goal{}
		}
		l.byValue[v] = &goal{supposed: v}
		l.goals = append(l.goals, l.byValue[v])
	}
	return l.byValue[v]
}
