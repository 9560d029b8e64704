package analysis

import "github.com/xcspls/xcspls/analysis/internal/proof"

// ForgetReplay makes the next reason cost as much as the first.
func (r *Result) ForgetReplay() { r.prover = proof.Prover{Outcome: &r.outcome} }
