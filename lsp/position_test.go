package lsp

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/wire"
)

// randomText has lines both far shorter and far longer than a block.
func randomText(random *rand.Rand, length int) string {
	pieces := []string{"a", "12345678901", "é", "€", "😀", "\n", "\r\n", "\r"}
	if random.IntN(2) == 0 {
		pieces = pieces[:5]
	}
	var text strings.Builder
	for range random.IntN(length) {
		text.WriteString(pieces[random.IntN(len(pieces))])
	}
	return text.String()
}

func toProtocol(p position) protocol.Position {
	return protocol.Position{Line: uint32(p.Line), Character: uint32(p.Character)}
}

func TestMapperAgreesWithThePlainDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		text := randomText(random, 300) + randomText(random, 300)
		m, lines := document.NewMapper(text, false), splitLines(text)
		for offset := range text + " " {
			if offset > 0 && strings.HasPrefix(text[offset-1:], "\r\n") {
				continue
			}
			want := positionIn(text, offset)
			same(t, "position", m.OffsetToPosition(offset), toProtocol(want))
			// These may lie inside a character, or past a line or the text.
			for _, p := range []position{want, {want.Line, want.Character + 1}, {want.Line + 1, want.Character}} {
				same(t, "offset", m.PositionToOffset(toProtocol(p)), lines.offset(p))
			}
			if t.Failed() {
				t.Fatalf("at %d of %q", offset, text)
			}
		}
	}
}

func TestChangesApplyOneAfterAnother(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 20000 {
		text := randomText(random, 12)
		old := document.Open(&client.Client{Session: context.Background()}, "a.xml", 1, text)
		want, inDoubt := text, false
		var changes []document.Change
		for range random.IntN(5) {
			typed := randomText(random, 3)
			if random.IntN(20) == 0 {
				changes, want = append(changes, document.Change{Text: typed}), typed
				continue
			}
			from := position{random.IntN(3), random.IntN(5)}
			to := position{from.Line + random.IntN(4)/3, from.Character + random.IntN(3)}
			changes = append(changes, document.Change{Range: &protocol.Range{Start: toProtocol(from), End: toProtocol(to)}, Text: typed})
			inDoubt = inDoubt || hasLoneCR(want) && strings.Contains(want, "\n") // See lineend_test.go.
			span := splitLines(want).span(textRange{from, to})
			want = want[:span.Start] + typed + want[span.End:]
		}
		if got := old.Next(2, changes); !inDoubt && (got.Text != want || got.OutOfStep) {
			t.Fatalf("%q with %s: got %q, want %q", text, wire.Encode(changes), got.Text, want)
		}
	}
}

func TestAWholeTextMayComeWithANullRange(t *testing.T) {
	e := start(t, modernClient, nil)
	e.open("<instance/>")
	e.text, e.version = meetings(t), 2
	e.notify("textDocument/didChange", object{
		"textDocument": object{"uri": e.uri, "version": 2}, "contentChanges": []object{{"range": nil, "text": e.text}},
	})
	status, _ := e.done()
	same(t, "status", status.Status, "reducible")
}
