package proof

import (
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/engine"
)

// check is a singleton check and what it must show: that it removes the values of its
// targets or, if it has none, that it fails.
type check struct {
	supposed engine.Value
	targets  []target
}

type target struct {
	variable int
	values   bitset.Set
}

func (c *check) add(y, b int, sizes []int) {
	at := slices.IndexFunc(c.targets, func(t target) bool { return t.variable == y })
	if at < 0 {
		at, c.targets = len(c.targets), append(c.targets, target{y, bitset.New(sizes[y])})
	}
	c.targets[at].values.Add(b)
}

// checkList has one check for each supposed value, in a fixed order.
type checkList struct {
	checks  []*check
	byValue map[engine.Value]*check
}

func (l *checkList) of(v engine.Value) *check {
	if l.byValue[v] == nil {
		if l.byValue == nil {
			l.byValue = map[engine.Value]*check{}
		}
		l.byValue[v] = &check{supposed: v}
		l.checks = append(l.checks, l.byValue[v])
	}
	return l.byValue[v]
}
