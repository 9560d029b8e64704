package analysis

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/xcspls/xcspls/xcsp"
)

// Algorithm is a way to filter, for [Measure]: one of the paper's, or the engine
// of [Analyze] at a level, as in "engine-sac".
type Algorithm string

// The paper's algorithms, and the engine at its default level.
const (
	AC3rm      Algorithm = "AC3rm"
	SACSDS     Algorithm = "SAC-SDS"
	SCPC8      Algorithm = "sCPC8"
	SCPC2001   Algorithm = "sCPC2001"
	SCDC1      Algorithm = "sCDC-1"
	EngineSCDC Algorithm = enginePrefix + Algorithm(SCDC)
)

const enginePrefix = "engine-"

// ParseAlgorithm reads the name of an algorithm. Its error lists the valid names.
func ParseAlgorithm(name string) (Algorithm, error) {
	for algorithm := range plainAlgorithms {
		if strings.EqualFold(name, string(algorithm)) {
			return algorithm, nil
		}
	}
	if rest, ok := strings.CutPrefix(strings.ToLower(name), enginePrefix); ok {
		if level, err := ParseLevel(rest); err == nil {
			return enginePrefix + Algorithm(level), nil
		}
	}
	return "", fmt.Errorf("unknown algorithm %q: use AC3rm, SAC-SDS, sCPC8, sCPC2001, sCDC-1, "+
		"engine-ac, engine-sac, engine-scpc, engine-scdc or engine-spc", name)
}

// Budget limits building and filtering together. Zero is no limit.
type Budget struct {
	Time   time.Duration
	Memory int64 // In bytes.
}

// Measurement is what an algorithm left and what it took.
type Measurement struct {
	After                 Size // Zero if it proved the instance unsatisfiable.
	Unsatisfiable         bool
	BuildTime, FilterTime time.Duration
	// Memory is the most by which the heap grew, in bytes. That is the whole
	// program's heap, so nothing else should run meanwhile.
	Memory int64
}

// The reasons why there is no measurement.
var (
	errOutOfTime   = errors.New("out of time")
	errOutOfMemory = errors.New("out of memory")
	errNotBinary   = errors.New("not a binary network")
	errLeftOut     = errors.New("a constraint or a variable is left out")
	errNotFiltered = errors.New("not an instance that is filtered")
)

// Measure runs an algorithm to its fixpoint. It fails, with a few words that fit
// a table, when the budget or ctx ends first or the algorithm cannot take all
// the constraints: the paper's take only unary and binary ones.
func Measure(ctx context.Context, in *xcsp.Instance, algorithm Algorithm, budget Budget) (Measurement, error) {
	algorithm, err := ParseAlgorithm(string(algorithm))
	if err != nil {
		return Measurement{}, err
	}
	if !in.Valid() || !in.Filterable {
		return Measurement{}, errNotFiltered
	}
	if budget.Memory <= 0 {
		budget.Memory = math.MaxInt64
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	peak := watchHeap(budget.Memory, func() { cancel(errOutOfMemory) })
	if budget.Time > 0 {
		defer time.AfterFunc(budget.Time, func() { cancel(errOutOfTime) }).Stop()
	}
	var m Measurement
	if level, ok := strings.CutPrefix(string(algorithm), enginePrefix); ok {
		m, err = measureEngine(ctx, in, Level(level))
	} else {
		m, err = measurePlain(ctx, in, algorithm, budget.Memory)
	}
	if m.Memory = peak(); ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	if err != nil {
		return Measurement{}, err
	}
	return m, nil
}

func measureEngine(ctx context.Context, in *xcsp.Instance, level Level) (Measurement, error) {
	r := Analyze(ctx, in, Options{Level: level})
	m := Measurement{After: r.After, Unsatisfiable: r.Status == Unsatisfiable, BuildTime: r.BuildTime, FilterTime: r.FilterTime}
	switch {
	case r.Refusal != nil:
		return m, r.Refusal
	case !r.Complete && !m.Unsatisfiable:
		return m, errLeftOut
	}
	return m, nil
}

// watchHeap collects garbage, then samples the heap until peak is called. It calls
// exceeded when the heap has grown by more than limit.
func watchHeap(limit int64, exceeded func()) (peak func() int64) {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	start, done := int64(stats.HeapAlloc), make(chan struct{})
	var most int64
	sample := func() {
		runtime.ReadMemStats(&stats)
		if most = max(most, int64(stats.HeapAlloc)-start); most > limit {
			exceeded()
		}
	}
	go func() {
		ticker := time.NewTicker(10 * time.Millisecond)
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				sample()
			case <-done:
				return
			}
		}
	}()
	return func() int64 {
		done <- struct{}{}
		sample()
		return most
	}
}

// Graph describes the graph whose edges are the binary constraints.
type Graph struct {
	Edges   int
	Density float64 // The share of the pairs of variables that have an edge.
	Cliques int64   // The number of 3-cliques.
}

// GraphOf measures the graph of a valid instance.
func GraphOf(in *xcsp.Instance) (g Graph) {
	n := len(in.Variables)
	greater := make([][]int, n) // The neighbours of each variable that come after it.
	for i := range in.Constraints {
		if scope := in.Constraints[i].Scope; len(scope) == 2 {
			greater[slices.Min(scope)] = append(greater[slices.Min(scope)], slices.Max(scope))
		}
	}
	marks := make([]int, n)
	for x := n - 1; x >= 0; x-- {
		slices.Sort(greater[x])
		greater[x] = slices.Compact(greater[x])
		g.Edges += len(greater[x])
		for _, y := range greater[x] {
			marks[y] = x + 1
		}
		for _, y := range greater[x] {
			for _, z := range greater[y] {
				if marks[z] == x+1 {
					g.Cliques++
				}
			}
		}
	}
	if n > 1 {
		g.Density = 2 * float64(g.Edges) / (float64(n) * float64(n-1))
	}
	return g
}
