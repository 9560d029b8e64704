package render

import (
	"testing"

	"github.com/xcspls/xcspls/lsp/internal/client"
	"github.com/xcspls/xcspls/lsp/internal/document"
)

func TestTextStaysText(t *testing.T) {
	m := NewMarkdown(&document.View{Client: &client.Client{Capabilities: client.Capabilities{Markdown: true}}})
	m.Say("1. a").ListItem("-").Say("- x_1_2 __b__").Block("```")
	if got, want := m.Content().Value, "1\\. a\n- \\- x_1_2 \\_\\_b\\_\\_\n\n````text\n```\n````"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
