package findings

import (
	"fmt"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
	"github.com/xcspls/xcspls/analysis/internal/codes"
	"github.com/xcspls/xcspls/analysis/internal/network"
	"github.com/xcspls/xcspls/analysis/internal/words"
	"github.com/xcspls/xcspls/xcsp"
)

// wordValues gives the drafts about lost values their messages and their fixes.
func (r *Reporter) wordValues(drafts []*draft) {
	var reasons *reasoner
	for _, d := range drafts {
		if d.values == nil {
			continue
		}
		x, list := d.variable, r.Admission.Lists[d.variable]
		lost, left := list.Intervals(d.values), list.Intervals(r.leftAfter(d)[x])
		reason := "filtering rules out " + words.Intervals(lost) + ", perhaps only after other removals"
		if !r.Interrupted { // Finding out more would take time that the user has refused.
			if reasons == nil {
				reasons = r.newReasoner(drafts)
			}
			reason = reasons.reason(d, !words.LeftIsShorter(lost, left))
		}
		d.Message = words.Loss(r.In.Variables[x].Name, lost, left) + ": " + reason
		d.Example = []network.Assignment{{Variable: x, Value: lost[0].Min}}
		d.Fixes = []xcsp.Fix{r.removeValues("Remove %s from %s", x, d.values)}
		if all := r.Removed(x); all.Count() > d.values.Count() {
			d.Fixes = append(d.Fixes, r.removeValues("Remove all impossible values (%s) from %s", x, all))
		}
	}
}

// leftAfter has the domains that were left once the values of a draft had gone.
func (r *Reporter) leftAfter(d *draft) []bitset.Set {
	if d.Code == codes.ArcInconsistent {
		return r.Run.AfterAC
	}
	return r.Left
}

// removeValues makes a fix whose title takes the values and the variable.
func (r *Reporter) removeValues(title string, x int, positions bitset.Set) xcsp.Fix {
	list := r.Admission.Lists[x]
	return xcsp.Fix{Title: fmt.Sprintf(title, words.Intervals(list.Intervals(positions)), r.In.Variables[x].Name), Edits: func() []xcsp.Edit {
		return r.In.Remove(xcsp.Removal{Values: []xcsp.RemovedValues{{Variable: x, Values: list.Pick(positions)}}})
	}}
}
