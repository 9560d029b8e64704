package document

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

func TestCoalesceMakesTheSameChange(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	text := strings.Repeat("abcdefghijklmnopqrstuvwxyz", 10)
	for range 2000 {
		var edits []xcsp.Edit
		for at := 0; len(edits) < 20; at = edits[len(edits)-1].Span.End {
			start := at + random.IntN(8)
			edits = append(edits, xcsp.Edit{Span: xcsp.Span{Start: start, End: start + random.IntN(4)}, Text: "123"[random.IntN(4):]})
		}
		limit := 1 + random.IntN(22)
		if got := coalesce(text, edits, limit); len(got) > limit || xcsp.Apply(text, got) != xcsp.Apply(text, edits) {
			t.Fatalf("limit %d: %v became %v", limit, edits, got)
		}
	}
}

func TestCoalesceKeepsTheWidestGap(t *testing.T) {
	edits := []xcsp.Edit{{Span: Point(0), Text: "1"}, {Span: Point(1), Text: "2"}, {Span: Point(5), Text: "3"}}
	want := []xcsp.Edit{{Span: xcsp.Span{End: 1}, Text: "1a2"}, edits[2]}
	if got := coalesce("abcde", edits, 2); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
