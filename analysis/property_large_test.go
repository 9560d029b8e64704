package analysis_test

import (
	"testing"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/analysis/internal/engine"
)

// Folding and compaction are for tables too large for brute force, so here every table counts as large.
func TestLargeTablesChangeNoResult(t *testing.T) {
	defer func(bytes int) { engine.MinLargeTable = bytes }(engine.MinLargeTable)
	engine.MinLargeTable = 0
	t.Run("filtering", TestFilteringEqualsTheDefinitions)
	t.Run("fix-all", TestFixAllKeepsItsPromises)
	t.Run("search", TestSearchEqualsBruteForce)
	t.Run("derivations", analysis.TestDerivationsReplay)
	t.Run("answers", analysis.TestWhatIsBlamedSufficesAndIsMinimalIfMarkedSo)
	t.Run("messages", analysis.TestEveryMessageIsTrue)
	t.Run("hints", analysis.TestTheHintsAreTrue)
}
