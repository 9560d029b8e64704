package analysis

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/xcspls/xcspls/analysis/internal/measure"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/paper"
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
	peak := measure.WatchHeap(budget.Memory, func() { cancel(errOutOfMemory) })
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
		return m, measure.ErrLeftOut
	}
	return m, nil
}

var plainAlgorithms = map[Algorithm]func(*paper.Network) error{
	AC3rm:    (*paper.Network).AC3rm,
	SACSDS:   (*paper.Network).SACSDS,
	SCPC8:    (*paper.Network).SCPC8,
	SCPC2001: (*paper.Network).SCPC2001,
	SCDC1:    (*paper.Network).SCDC1,
}

func measurePlain(ctx context.Context, in *xcsp.Instance, algorithm Algorithm, memory int64) (m Measurement, err error) {
	b, release := network.NewSettings(in, 0).Start(ctx)
	defer release()
	started := time.Now()
	n, err := measure.PlainNetwork(b, memory)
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
