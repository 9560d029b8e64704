package xcsp_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"unsafe"
	"weak"

	"github.com/xcspls/xcspls/xcsp"
)

// mutate makes a small edit, as an author might.
func mutate(random *rand.Rand, text string) string {
	insertions := []string{"", "", "<", ">", `"`, "/", "|", " ", "1", "x", "&amp;", "&#49;", "\r\n", "<!--c-->", `<variable name="v" domain="D"/>`}
	at := random.IntN(len(text))
	return text[:at] + insertions[random.IntN(len(insertions))] + text[min(at+random.IntN(3), len(text)):]
}

func TestReparseEqualsParse(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	original := strings.ReplaceAll(tableText(520, 3), `"R5`, `"&#82;5`) // Several chunks, some with decoded values.
	previous := xcsp.Parse(original)
	for round := range shortened(60) {
		text := previous.Text
		if round%4 == 0 {
			text = original
		}
		text = mutate(random, text)
		got, err := xcsp.Reparse(t.Context(), text, previous)
		if want := xcsp.Parse(text); err != nil || formatModel(got) != formatModel(want) || describe(got) != describe(want) {
			t.Fatalf("round %d: %v\n got %s\nwant %s", round, err, describe(got), describe(want))
		}
		previous = got
	}
}

func TestReparseSharesTuplesButKeepsNoOldText(t *testing.T) {
	// Each kind of fix that is computed on demand.
	old := xcsp.Parse(change(t, tableText(3, 2000), `reference="R2" → reference="R1" ;; 0 0|0 2 → 0 2|-1 0|0 2 ;; 0..2999 → 1..2999 0`))
	in, _ := xcsp.Reparse(t.Context(), old.Text+"\n", old)
	if &in.Relations[0].Tuple(0)[0] != &old.Relations[0].Tuple(0)[0] {
		t.Error("an unchanged relation was read again")
	}
	text, instance := weak.Make(unsafe.StringData(old.Text)), weak.Make(old)
	runtime.GC()
	if text.Value() != nil || instance.Value() != nil || len(in.Diagnostics[0].Fixes) == 0 {
		t.Error("the new instance, with its fixes, keeps the old one alive")
	}
}

// endingContext ends after it has been asked a number of times.
type endingContext struct {
	context.Context
	left atomic.Int64
}

func (c *endingContext) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestReparseCanBeCancelledAtAnyPoint(t *testing.T) {
	texts := []string{tableText(100, 100), change(t, sound, `2.1" → 2.1" solution="1 8" ;; 1 8|2 8 → 2 1|2 8 ;; d),late) → d),add(late,`+
		strings.Repeat("abs(", 400)+"d"+strings.Repeat(")", 402)+` ;; allDifferent → notAllEqual ;; bob] → bob `+strings.Repeat("ann ", 600)+"]")}
	for _, text := range texts {
		for polls := int64(0); ; polls += 1 + polls/50 {
			ctx := &endingContext{Context: t.Context()}
			ctx.left.Store(polls)
			in, err := xcsp.Reparse(ctx, text, nil)
			if err == nil {
				if got := fmt.Sprint(describe(in), in.Valid()); got != "true" || polls < 10 {
					t.Errorf("after %d polls: %s", polls, got)
				}
				break
			}
			if !errors.Is(err, context.Canceled) || in != nil {
				t.Fatalf("got %v", err)
			}
		}
	}
}
