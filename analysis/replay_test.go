package analysis

import (
	"errors"
	"fmt"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/oracle"
)

// checkDerivation replays a derivation on the plain model. Each step must follow
// from its constraints and the steps that it cites, and from nothing else; and
// each step but the last must be one that a later step cannot do without.
func checkDerivation(m *oracle.Model, steps []Step) error {
	supposition := -1
	for i, step := range steps {
		if step.Kind == StepSuppose {
			supposition = i
		}
		conditional := step.Supposed || step.Kind == StepValue || step.Kind == StepPairs
		for _, need := range step.Needs {
			if need >= i {
				return fmt.Errorf("step %d rests on step %d, which is not earlier", i, need)
			}
			if local := steps[need].Supposed || steps[need].Kind == StepSuppose; local && (!conditional || need < supposition) {
				return fmt.Errorf("step %d rests on step %d, whose supposition is not in force", i, need)
			}
		}
		if !follows(m, steps, i, step.Needs) {
			return fmt.Errorf("step %d does not follow", i)
		}
	}
	for i := range len(steps) - 1 {
		if !isUsed(m, steps, i) {
			return fmt.Errorf("step %d is not used", i)
		}
	}
	if len(steps) == 0 || steps[len(steps)-1].Supposed || steps[len(steps)-1].Kind == StepSuppose {
		return errors.New("there is no conclusion")
	}
	return nil
}

func isUsed(m *oracle.Model, steps []Step, i int) bool {
	for later := i + 1; later < len(steps); later++ {
		needs := steps[later].Needs
		if at := slices.Index(needs, i); at >= 0 && !follows(m, steps, later, slices.Concat(needs[:at], needs[at+1:])) {
			return true
		}
	}
	return false
}

func valuesOf(step Step) []int64 {
	var values []int64
	for _, interval := range step.Values {
		for value := interval.Min; value <= interval.Max; value++ {
			values = append(values, value)
		}
	}
	return values
}

// knowledge is what some steps establish.
type knowledge struct {
	domains  [][]int64
	apart    map[[2]Assignment]bool
	supposed *Assignment
}

func knowledgeOf(m *oracle.Model, steps []Step, needs []int) knowledge {
	k := knowledge{domains: slices.Clone(m.Domains), apart: map[[2]Assignment]bool{}}
	for _, need := range needs {
		step := steps[need]
		if step.Kind == StepPairs {
			for _, value := range valuesOf(step) {
				other := Assignment{Variable: step.Variable, Value: value}
				k.apart[[2]Assignment{*step.With, other}], k.apart[[2]Assignment{other, *step.With}] = true, true
			}
			continue
		}
		if step.Kind == StepSuppose {
			k.supposed = &Assignment{Variable: step.Variable, Value: valuesOf(step)[0]}
		}
		k.domains[step.Variable] = slices.DeleteFunc(slices.Clone(k.domains[step.Variable]), func(value int64) bool {
			return slices.Contains(valuesOf(step), value) != (step.Kind == StepSuppose)
		})
	}
	return k
}

func follows(m *oracle.Model, steps []Step, i int, needs []int) bool {
	step, k := steps[i], knowledgeOf(m, steps, needs)
	switch {
	case step.Kind == StepSuppose:
		return len(valuesOf(step)) == 1 && slices.Contains(m.Domains[step.Variable], valuesOf(step)[0])
	case step.Kind == StepUnsatisfiable:
		return len(k.domains[step.Variable]) == 0
	case step.Kind == StepValue:
		return k.supposed != nil && *k.supposed == Assignment{Variable: step.Variable, Value: valuesOf(step)[0]} && len(valuesOf(step)) == 1 &&
			slices.ContainsFunc(k.domains, func(domain []int64) bool { return len(domain) == 0 })
	case step.Kind == StepPairs && len(step.Constraints) == 0:
		return k.supposed != nil && *k.supposed == *step.With &&
			!slices.ContainsFunc(valuesOf(step), func(value int64) bool { return slices.Contains(k.domains[step.Variable], value) })
	case step.Kind == StepPairs:
		k.domains[step.With.Variable] = []int64{step.With.Value}
	}
	k.domains[step.Variable] = valuesOf(step)
	if len(step.Constraints) > 0 {
		return !k.hasTuple(m, step.Constraints, m.Constraints[step.Constraints[0]].Scope, nil, make([]int64, len(m.Domains)))
	}
	// With no constraint, removed pairs alone must leave the values no partner in some variable.
	for y := range m.Domains {
		if y != step.Variable && !k.hasTuple(m, nil, []int{y, step.Variable}, nil, make([]int64, len(m.Domains))) {
			return true
		}
	}
	return false
}

// hasTuple tries every tuple of the open variables.
func (k knowledge) hasTuple(m *oracle.Model, constraints, open, set []int, values []int64) bool {
	if len(open) == 0 {
		return !slices.ContainsFunc(constraints, func(c int) bool { return !m.Allows(m.Constraints[c], values) })
	}
	x := open[0]
	for _, value := range k.domains[x] {
		values[x] = value
		clashes := slices.ContainsFunc(set, func(y int) bool {
			return k.apart[[2]Assignment{{Variable: x, Value: value}, {Variable: y, Value: values[y]}}]
		})
		if !clashes && k.hasTuple(m, constraints, open[1:], append(set, x), values) {
			return true
		}
	}
	return false
}
