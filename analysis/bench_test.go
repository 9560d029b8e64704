package analysis_test

import (
	"testing"
	"time"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// benchmarkSet is the instances on which the peers were measured.
var benchmarkSet = []string{
	"scen11", "driverlogw-09", "blackhole-4-13", "haystacks-40", "knights-50-5",
	"pigeons-50", "e0ddr1-10-by-5-8", "random-40-180-84", "qwh-25-235", "langford-3-11",
}

func milliseconds(total time.Duration, b *testing.B) float64 {
	return total.Seconds() * 1000 / float64(b.N)
}

func benchmarkAnalyze(b *testing.B, in *xcsp.Instance) {
	var build, filter time.Duration
	for b.Loop() {
		r := analysis.Analyze(b.Context(), in, analysis.Options{})
		build, filter = build+r.BuildTime, filter+r.FilterTime
	}
	b.ReportMetric(milliseconds(build, b), "build-ms")
	b.ReportMetric(milliseconds(filter, b), "filter-ms")
}

func BenchmarkAnalyze(b *testing.B) {
	for _, name := range benchmarkSet {
		b.Run(name, func(b *testing.B) { benchmarkAnalyze(b, parseKnownFile(b, "paper/"+name+".xml")) })
	}
}

// BenchmarkLargeDomains is an open shop with 1,093 values a variable.
func BenchmarkLargeDomains(b *testing.B) {
	benchmarkAnalyze(b, parseKnownFile(b, "real/gp10-10-1092.xml"))
}

func BenchmarkFindings(b *testing.B) {
	for _, name := range benchmarkSet {
		b.Run(name, func(b *testing.B) {
			r := analysis.Analyze(b.Context(), parseKnownFile(b, "paper/"+name+".xml"), analysis.Options{})
			for b.Loop() {
				r.Findings(500)
			}
		})
	}
}

// BenchmarkReason explains findings spread over the file, each as if it were the first asked for.
func BenchmarkReason(b *testing.B) {
	for _, name := range []string{"scen11", "driverlogw-09"} {
		b.Run(name, func(b *testing.B) {
			r := analysis.Analyze(b.Context(), parseKnownFile(b, "paper/"+name+".xml"), analysis.Options{})
			findings, _ := r.Findings(-1)
			var slowest time.Duration
			for i := 0; b.Loop(); i++ {
				r.ForgetReplay()
				started := time.Now()
				if e, err := r.Explain(b.Context(), findings[i*7919%min(len(findings), 3000)].Example...); err != nil || !e.Removed {
					b.Fatal(e, err)
				}
				slowest = max(slowest, time.Since(started))
			}
			b.ReportMetric(slowest.Seconds()*1000, "slowest-ms")
		})
	}
}

func BenchmarkCore(b *testing.B) {
	for _, name := range []string{"real/20_8_200_22", "paper/fapp01-0200-0", "paper/knights-50-5"} {
		b.Run(name, func(b *testing.B) {
			r := analysis.Analyze(b.Context(), parseKnownFile(b, name+".xml"), analysis.Options{})
			var core *analysis.Explanation
			for b.Loop() {
				core = r.Core(b.Context())
			}
			b.ReportMetric(float64(len(core.Constraints)), "constraints")
		})
	}
}
