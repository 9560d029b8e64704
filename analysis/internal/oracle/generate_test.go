package oracle

import "testing"

// The property tests are only as good as the draws are varied.
func TestDrawsAreVaried(t *testing.T) {
	if testing.Short() {
		t.Skip("rare features take many draws")
	}
	const draws = 600
	seen := map[string]int{}
	for seed := range uint64(draws) {
		draw := Generate(seed, Options{})
		for feature := range draw.Features {
			seen[feature]++
		}
		acValues, _ := draw.Model.Fixpoint("ac").Size()
		sacValues, sacTuples := draw.Model.Fixpoint("sac").Size()
		_, scdcTuples := draw.Model.Fixpoint("scdc").Size()
		solvable := len(draw.Model.Solutions()) > 0
		seen["no solution"] += int(truth(!solvable))
		seen["singleton value"] += int(truth(solvable && sacValues < acValues))
		seen["removable pair"] += int(truth(solvable && scdcTuples < sacTuples))
	}
	t.Log(seen)
	for _, feature := range Features() {
		if seen[feature] < 3 {
			t.Errorf("%q is in %d draws", feature, seen[feature])
		}
	}
	for outcome, percent := range map[string]int{"no solution": 3, "singleton value": 20, "removable pair": 20} {
		if seen[outcome]*100 < draws*percent {
			t.Errorf("%q is in %d draws of %d", outcome, seen[outcome], draws)
		}
	}
}

func TestSeedDecidesTheDraw(t *testing.T) {
	first, again, other := Generate(7, Options{}), Generate(7, Options{}), Generate(8, Options{})
	if first.Text != again.Text || first.Text == other.Text {
		t.Error("a seed must give one text, and another seed another")
	}
}

func TestFixpointsKeepSolutions(t *testing.T) {
	draws := uint64(200)
	if testing.Short() {
		draws = 10
	}
	for seed := range draws {
		model := Generate(seed, Options{}).Model
		solutions := model.Solutions()
		for _, level := range []string{"ac", "sac", "scpc", "scdc", "spc"} {
			network := model.Fixpoint(level)
			for _, solution := range solutions {
				for x, a := range solution.Values {
					for y, b := range solution.Values[:x] {
						if !network.Allows(x, a, y, b) {
							t.Fatalf("seed %d: %s loses the solution %v", seed, level, solution.Values)
						}
					}
				}
			}
		}
	}
}

func TestFRODODrawsMeetTheSchemas(t *testing.T) {
	seen := map[[2]bool]int{}
	for seed := range uint64(200) {
		text := Generate(seed, Options{FRODO: true}).Text
		basic, jacop := Basic.Validate(text), JaCoP.Validate(text)
		if basic != nil && jacop != nil {
			t.Fatalf("seed %d: %v; %v\n%s", seed, basic, jacop, text)
		}
		seen[[2]bool{basic == nil, jacop == nil}]++
	}
	if len(seen) != 3 {
		t.Errorf("want files for each schema alone and for both, got %v", seen)
	}
}
