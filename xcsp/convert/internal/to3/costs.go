package to3

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

// dropCosts notes that the current place has finite costs.
func (w *writer) dropCosts() {
	if w.leftOut != "" {
		return
	}
	reason := "it has finite costs, and XCSP3's solvers take only hard constraints"
	w.leftOut = "the finite costs"
	if w.in.MaximalCost != xcsp.Infinite {
		reason += fmt.Sprintf("; without them, nothing keeps their total below %d", w.in.MaximalCost)
		w.leftOut += fmt.Sprintf(", and so without the rule that their total is below %d", w.in.MaximalCost)
	}
	w.DropObjective(reason)
}

func (w *writer) isFinite(cost int64) bool { return cost != 0 && cost < w.in.MaximalCost }

func (w *writer) readInitialCost() {
	for section := range w.in.Root().Children() {
		if a, ok := section.Attribute("initialCost"); ok {
			w.At, w.label = job.Place{Offset: a.NameSpan.Start, Subject: a.Name}, a.Name
		}
	}
	if w.isFinite(w.in.InitialCost) {
		w.dropCosts()
	} else if w.in.InitialCost != 0 {
		w.requireFalse()
	}
}

var writtenCost = regexp.MustCompile(`([^\s|>]*)\s*:|value\s*=\s*["']([^"']*)`)

// hasFiniteCost looks at the text of a FRODO relation, since the model has 0 for all its finite costs.
func (w *writer) hasFiniteCost(r *xcsp.Relation) bool {
	if r.Semantics != xcsp.Soft {
		return false
	}
	found := w.isFinite(r.DefaultCost)
	for i := 0; i < r.Len() && !found; i++ {
		found = w.isFinite(r.Cost(i))
	}
	if found || w.in.Weighted {
		return found
	}
	if a, ok := r.Element.Attribute("defaultCost"); ok && !w.isHard(a.Value) {
		return true
	}
	content := r.Element.Content()
	for text := w.in.Text[content.Start:content.End]; ; {
		match := writtenCost.FindStringSubmatch(text)
		if match == nil || !w.isHard(match[1]+match[2]) {
			return match != nil
		}
		_, text, _ = strings.Cut(text, match[0])
	}
}

// isHard reports whether a cost of FRODO is 0, or the infinity that forbids.
func (w *writer) isHard(text string) bool {
	forbidding := 1
	for section := range w.in.Root().Children() {
		if a, _ := section.Attribute("maximize"); strings.EqualFold(strings.TrimSpace(a.Value), "true") || a.Value == "1" {
			forbidding = -1
		}
	}
	cost, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return err == nil && (cost == 0 || math.IsInf(cost, forbidding))
}
