package analysis

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/paper"
	"github.com/xcspls/xcspls/xcsp"
)

var plainAlgorithms = map[Algorithm]func(*paper.Network) error{
	AC3rm:    (*paper.Network).AC3rm,
	SACSDS:   (*paper.Network).SACSDS,
	SCPC8:    (*paper.Network).SCPC8,
	SCPC2001: (*paper.Network).SCPC2001,
	SCDC1:    (*paper.Network).SCDC1,
}

func measurePlain(ctx context.Context, in *xcsp.Instance, algorithm Algorithm, memory int64) (m Measurement, err error) {
	j, release := newSettings(in, Options{}).start(ctx)
	defer release()
	started := time.Now()
	n, err := j.plainNetwork(memory)
	m.BuildTime = time.Since(started)
	if err == nil {
		err = plainAlgorithms[algorithm](n)
		m.FilterTime = time.Since(started) - m.BuildTime
	}
	switch {
	case errors.Is(err, paper.ErrMemory):
		return m, errOutOfMemory
	case err == nil:
		m.After.Values, m.After.Tuples = n.Size()
		m.Unsatisfiable = n.Unsatisfiable()
	}
	return m, err
}

// plainNetwork builds the network of the paper's algorithms, over the declared domains.
func (j *job) plainNetwork(memory int64) (*paper.Network, error) {
	if slices.ContainsFunc(j.in.Constraints, func(c xcsp.Constraint) bool { return len(c.Scope) > 2 }) {
		return nil, errNotBinary
	}
	a := j.admit()
	if len(a.constraints) < len(j.in.Constraints) || slices.Contains(a.lists, nil) {
		return nil, errLeftOut
	}
	sizes := make([]int, len(a.lists))
	for x, list := range a.lists {
		sizes[x] = len(list.values)
	}
	n, err := paper.NewNetwork(sizes, memory, &j.stop)
	for i := 0; i < len(j.in.Constraints) && err == nil && !n.Unsatisfiable(); i++ {
		c := &j.in.Constraints[i]
		allowed := func() bitset.Matrix {
			ax := axesOf(c, a.lists, 1)
			rows := bitset.NewMatrix(len(ax.rows.values), len(ax.columns.values))
			j.fillRows(c, ax, rows)
			return rows
		}
		if len(c.Scope) == 1 {
			n.Restrict(c.Scope[0], allowed().Row(0))
		} else {
			err = n.Constrain(c.Scope[0], c.Scope[1], allowed)
		}
	}
	return n, err
}
