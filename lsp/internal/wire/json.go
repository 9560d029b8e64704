package wire

import (
	"strings"

	"go.lsp.dev/protocol"
)

// ServerName is the server's name, the source of its diagnostics and the section of its settings.
const ServerName = "xcspls"

// Codec encodes the protocol's unions, and writes U+FFFD where the default codec would fail.
type Codec struct{}

func (Codec) Marshal(v any) ([]byte, error)      { return protocol.Marshal(v) }
func (Codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

// Encode turns a value that is known to be encodable into raw JSON.
func Encode(v any) protocol.LSPAny {
	data, err := protocol.Marshal(v)
	if err != nil {
		panic(err)
	}
	return data
}

// Lookup follows a dotted path through decoded JSON. It is nil where the path ends early.
func Lookup(value any, path string) any {
	for key := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[key]
	}
	return value
}
