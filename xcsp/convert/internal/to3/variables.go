package to3

import (
	"regexp"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/convert/internal/job"
)

// largestValue is where the integers of XCSP3's parser end.
const largestValue = 1<<31 - 11

var (
	// The last is the name that ACE gives to its own variables.
	reservedNames = strings.Fields(`neg abs sqr add sub mul div mod pow min max dist lt le ge gt ne eq set in notin not
		and or xor iff imp if card union inter diff sdiff hull djoint subset subseq supseq supset convex PI E
		fdiv fmod sqrt nroot exp ln log sin cos tan asin acos atan sinh cosh tanh others aux_gb`)
	illegalCharacters = regexp.MustCompile(`[^A-Za-z0-9_]`)
)

// legalName returns a name that XCSP3 allows: the given one, if it does.
func legalName(name string) string {
	name = illegalCharacters.ReplaceAllString(name, "_")
	if name == "" || name[0] <= '9' || name[0] == '_' {
		return "v" + name
	}
	if slices.Contains(reservedNames, name) {
		return name + "_"
	}
	return name
}

func (w *writer) declareVariables() {
	count, space := len(w.in.Variables), job.Names{}
	w.names, w.used = make([]string, count), make([]bool, count)
	for x, variable := range w.in.Variables { // Legal names come first, so that none has to change.
		if legalName(variable.Name) == variable.Name {
			w.names[x] = space.Claim(legalName(variable.Name))
		}
	}
	for x, variable := range w.in.Variables {
		if w.enter(variable.Item); w.names[x] == "" {
			w.names[x] = space.Claim(legalName(variable.Name))
		}
		values := w.valuesOf(x)
		if len(values) > 0 && max(-values[0].Min, values[len(values)-1].Max) > largestValue {
			w.Refuse("its values pass ±%d, where those of XCSP3's readers stop", largestValue)
		}
		w.domains = append(w.domains, declaredDomain(values))
		w.variables = append(w.variables, expr.Variable(x, w.domains[x]))
	}
}

func (w *writer) valuesOf(x int) expr.Set { return w.in.Domains[w.in.Variables[x].Domain].Intervals }

// declaredDomain has at least two values, since ACE aborts or miscounts on fewer.
// The added value keeps the sign, and restrictVariables takes it away again.
func declaredDomain(values expr.Set) expr.Set {
	if len(values) == 0 {
		return expr.Set{{Min: 0, Max: 1}}
	}
	switch value := values[0].Min; {
	case len(values) > 1 || values[0].Max > value:
		return values
	case value == largestValue || value < 0 && value > -largestValue:
		return expr.Set{{Min: value - 1, Max: value}}
	default:
		return expr.Set{{Min: value, Max: value + 1}}
	}
}

// restrictVariables gives its domain as a unary table to each variable whose domain
// was widened, and to each in no constraint, which ACE would neither count nor assign.
func (w *writer) restrictVariables() {
	for x := range w.in.Variables {
		values := w.valuesOf(x)
		switch w.label = "domain"; {
		case len(values) == 0:
			w.requireValues(x, w.domains[x], xcsp.Conflicts)
		case values.Size() == 1 || !w.used[x]:
			w.requireValues(x, values, xcsp.Supports)
		}
	}
}
