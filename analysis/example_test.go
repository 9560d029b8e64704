package analysis_test

import (
	"context"
	"fmt"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/xcsp"
)

// Parse a text, filter it, ask why, and apply the fix.
func Example() {
	instance := xcsp.Parse(`<instance>
  <presentation format="XCSP 2.1"/>
  <domains nbDomains="2">
    <domain name="two" nbValues="2">0..1</domain>
    <domain name="three" nbValues="3">0..2</domain>
  </domains>
  <variables nbVariables="3">
    <variable name="x" domain="two"/>
    <variable name="y" domain="two"/>
    <variable name="z" domain="three"/>
  </variables>
  <relations nbRelations="1">
    <relation name="differ" arity="2" nbTuples="2" semantics="conflicts">0 0|1 1</relation>
  </relations>
  <constraints nbConstraints="3">
    <constraint name="xy" arity="2" scope="x y" reference="differ"/>
    <constraint name="xz" arity="2" scope="x z" reference="differ"/>
    <constraint name="yz" arity="2" scope="y z" reference="differ"/>
  </constraints>
</instance>`)
	ctx := context.Background()
	result := analysis.Analyze(ctx, instance, analysis.Options{Level: analysis.SCDC})
	fmt.Println(result.Summary())

	findings, _ := result.Findings(1)
	fmt.Println(findings[0].Message)
	reason, err := result.Explain(ctx, findings[0].Example...)
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, step := range reason.Steps {
		fmt.Println(" ", step.Text)
	}

	fixed := xcsp.Parse(xcsp.Apply(instance.Text, result.FixAll()))
	fmt.Println(analysis.Analyze(ctx, fixed, analysis.Options{}).Summary())
	// Output:
	// 5 of 7 values and 6 of 10 tuples left
	// z must be 2: trying 0..1 empties y
	//   Suppose z = 0.
	//   Then xz ((x, z) ∉ differ) forces x = 1.
	//   Then yz ((y, z) ∉ differ) forces y = 1.
	//   But xy ((x, y) ∉ differ) forbids y = 1.
	//   So z cannot be 0: that would leave y no value.
	// nothing to remove: 5 values, 6 tuples
}
