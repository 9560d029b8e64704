package main

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/xcspls/xcspls/analysis"
)

var filterRow = row{
	name:    "filter",
	title:   "Filtering, against plain sCDC-1 over AC3rm",
	columns: []column{millisecondsOf("Building"), {"Filtering ms", 2, true}, millisecondsOf("Plain"), {"Times faster", 1, true}},
	measure: (*bench).measureFiltering,
	summary: geometricMean,
}

func (b *bench) measureFiltering(ctx context.Context, l *loaded) ([]float64, error) {
	left := map[analysis.Algorithm]analysis.Size{}
	times := func(algorithm analysis.Algorithm) ([]float64, error) {
		return b.median(func() ([]float64, error) {
			m, err := analysis.Measure(ctx, l.Instance, algorithm, analysis.Budget{Time: b.timeout, Memory: 2 << 30})
			if err != nil {
				return nil, skipped(fmt.Sprintf("%s: %v", algorithm, err))
			}
			left[algorithm] = m.After
			return []float64{milliseconds(m.BuildTime), milliseconds(m.FilterTime)}, nil
		})
	}
	engine, err := times(analysis.EngineSCDC)
	if err != nil {
		return nil, err
	}
	plain, err := times(analysis.SCDC1)
	if err != nil {
		return engine, err
	}
	if left[analysis.EngineSCDC] != left[analysis.SCDC1] {
		return engine, fmt.Errorf("the two leave different values and tuples: %v", left)
	}
	return append(engine, plain[1], plain[1]/engine[1]), nil
}

var cancelRow = row{
	name:    "cancel",
	title:   "From cancelling an analysis to its return",
	columns: []column{{title: "Cancellations"}, millisecondsOf("Median"), millisecondsOf("Longest")},
	measure: (*bench).measureCancelling,
}

// measureCancelling cancels at moments spread over the building of tables, and over the filtering.
func (b *bench) measureCancelling(ctx context.Context, l *loaded) ([]float64, error) {
	const longest = 2 * time.Second
	limited, release := context.WithTimeout(ctx, longest)
	defer release()
	whole := analysis.Analyze(limited, l.Instance, analysis.Options{})
	var samples []float64
	for i := range time.Duration(b.runs) {
		share := func(d time.Duration) time.Duration { return d * (2*i + 1) / time.Duration(2*b.runs) }
		for _, delay := range []time.Duration{share(whole.BuildTime), whole.BuildTime + share(whole.FilterTime)} {
			if latency := cancelAfter(ctx, l, delay); !math.IsNaN(latency) {
				samples = append(samples, latency)
			}
		}
	}
	if len(samples) == 0 {
		return nil, skipped("the analysis ends before it can be cancelled")
	}
	return []float64{float64(len(samples)), percentile(samples, 0.5), percentile(samples, 1)}, nil
}

// cancelAfter is NaN if the analysis ends first.
func cancelAfter(ctx context.Context, l *loaded, delay time.Duration) float64 {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	cancelled := make(chan time.Time, 1)
	timer := time.AfterFunc(delay, func() {
		cancelled <- time.Now()
		cancel()
	})
	analysis.Analyze(ctx, l.Instance, analysis.Options{})
	if timer.Stop() {
		return math.NaN()
	}
	return milliseconds(time.Since(<-cancelled))
}
