package hover

import (
	"context"
	"os"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/document"
	"github.com/xcspls/xcspls/lsp/internal/render"
	"github.com/xcspls/xcspls/xcsp"
)

func TestAReasonThatTakesTooLongIsGivenUp(t *testing.T) {
	text, err := os.ReadFile("../../../testdata/examples/meetings.xml")
	if err != nil {
		t.Fatal(err)
	}
	v := &document.View{Instance: xcsp.Parse(string(text)), Client: new(client.Client)}
	v.Client.ExplanationView = true
	v.Result = analysis.Analyze(t.Context(), v.Instance, analysis.Options{})
	p := &writer{v, render.NewMarkdown(v)}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	p.reason(ended, analysis.Assignment{Variable: 2, Value: 9})
	if got := p.Content().Value; !strings.Contains(got, "takes too long") || !strings.Contains(got, ":XcspExplain") {
		t.Errorf("got %q", got)
	}
}
