package wire

import (
	"strings"

	"go.lsp.dev/protocol"
)

// ServerName is the server's name, the source of its diagnostics and the section of its settings.
const ServerName = "xcspls"

// Codec encodes the protocol's unions, and writes U+FFFD where the default codec would fail.
type Codec struct{}

// Marshal implements jsonrpc2.Codec.
func (Codec) Marshal(v any) ([]byte, error) { return protocol.Marshal(v) }

// Unmarshal implements jsonrpc2.Codec.
func (Codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

// Encode turns a value that is known to be encodable into raw JSON.
func Encode(v any) protocol.LSPAny {
	data, err := protocol.Marshal(v)
	if err != nil {
		panic(err)
	}
	return data
}

// decode reads parameters. The protocol's types refuse some nulls, and the [] that Lua
// writes for an empty object, so after a failure it tries again without either.
func decode[P any](raw []byte, params *P) error {
	err := protocol.Unmarshal(raw, params)
	if err != nil {
		*params = *new(P)
		if bare := withoutEmpty(Loose(raw)); bare != nil && protocol.Unmarshal(Encode(bare), params) == nil {
			return nil
		}
	}
	return err
}

// withoutEmpty takes every null and [] out of decoded JSON. It is nil if the value is one.
func withoutEmpty(value any) any {
	switch value := value.(type) {
	case map[string]any:
		for key, member := range value {
			if value[key] = withoutEmpty(member); value[key] == nil {
				delete(value, key)
			}
		}
	case []any:
		var items []any
		for _, item := range value {
			if item = withoutEmpty(item); item != nil {
				items = append(items, item)
			}
		}
		if items == nil {
			return nil
		}
		return items
	}
	return value
}

// Loose decodes JSON of any shape. It is nil for what is not JSON.
func Loose(raw []byte) (value any) {
	if protocol.Unmarshal(raw, &value) != nil {
		return nil
	}
	return value
}

// Lookup follows a dotted path through decoded JSON. It is nil where the path ends early.
func Lookup(value any, path string) any {
	for key := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[key]
	}
	return value
}
