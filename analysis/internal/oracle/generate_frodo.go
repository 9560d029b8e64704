package oracle

import (
	"slices"

	"github.com/xcspls/xcspls/xcsp"
)

// frodoGlobals are those that FRODO reads, under their names in the model.
var frodoGlobals = append(slices.Clip(globals[:sharedGlobals]),
	&global{"cumulativePeak", "3at", drawPeak},
	&global{"elementRange", "tit", drawElementRange},
	&global{"diff2", "r", func(g *generator, scope []int) [][]xcsp.Term { return [][]xcsp.Term{g.terms(scope, 8)} }},
)

var frodoReferences = map[string]string{"cumulativePeak": "global:cumulative", "elementRange": "global:element"}

func drawPeak(g *generator, scope []int) [][]xcsp.Term {
	terms := g.terms(scope, 1+3*g.between(2, 3))
	return [][]xcsp.Term{terms[1:], {constant(int(pick(g, xcsp.OpLe, xcsp.OpEq)))}, terms[:1]}
}

func drawElementRange(g *generator, scope []int) [][]xcsp.Term {
	arguments := drawElement(g, scope)
	if arguments == nil {
		return nil
	}
	low := g.between(-1, 2)
	bounds := []xcsp.Term{constant(low), constant(low + g.between(1, 2))}
	for _, term := range arguments[1] {
		bounds = append(bounds, term, term)
	}
	arguments[1] = bounds
	return arguments
}

func (p *printer) intervals(bounds []xcsp.Term) string {
	text := "["
	for pair := range slices.Chunk(bounds, 2) {
		if text += " " + p.sequence(pair[:1]); pair[0] != pair[1] {
			text += ".." + p.sequence(pair[1:])
		}
	}
	return text + " ]"
}

func (p *printer) rectangles(terms []xcsp.Term) string {
	text := "["
	for fields := range slices.Chunk(terms, 4) {
		text += " [{" + p.sequence(fields[:2]) + "} {" + p.sequence(fields[2:]) + "}]"
	}
	return text + " ]"
}

// peakHolds adds up, instant by instant, tasks given as origin, duration and height.
func peakHolds(a [][]int64) bool {
	var peak int64
	load := map[int64]int64{}
	for task := range slices.Chunk(a[0], 3) {
		if task[1] < 0 || task[2] < 0 {
			return false
		}
		peak = max(peak, task[2])
		for instant := range task[1] {
			load[task[0]+instant] += task[2]
			peak = max(peak, load[task[0]+instant])
		}
	}
	return apply(xcsp.Op(a[1][0]), peak, a[2][0]) == 1
}

// rectanglesApart covers the plane cell by cell.
func rectanglesApart(a [][]int64) bool {
	covered := map[[2]int64]bool{}
	for r := range slices.Chunk(a[0], 4) {
		if r[2] < 0 || r[3] < 0 {
			return false
		}
		for i := range r[2] * r[3] {
			cell := [2]int64{r[0] + i%r[2], r[1] + i/r[2]}
			if covered[cell] {
				return false
			}
			covered[cell] = true
		}
	}
	return true
}
