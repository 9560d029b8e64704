package xcsp

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
)

// Encoding is the way a file spells its text, byte-order mark included. The zero
// value is UTF-8 with no mark.
type Encoding struct {
	mark    string
	charset encoding.Encoding // Nil for UTF-8.
}

// signatures tell an encoding by the first bytes of a file.
var signatures = []struct {
	prefix string
	Encoding
}{
	{"\xEF\xBB\xBF", Encoding{mark: "\xEF\xBB\xBF"}},
	{"\xFF\xFE", Encoding{"\xFF\xFE", littleEndian}},
	{"\xFE\xFF", Encoding{"\xFE\xFF", bigEndian}},
	{"<\x00", Encoding{charset: littleEndian}},
	{"\x00<", Encoding{charset: bigEndian}},
}

var (
	littleEndian = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	bigEndian    = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
)

// Decode turns the bytes of a file into text, without its byte-order mark. It goes
// by that mark, then by the XML declaration; bytes that claim to be UTF-8 and are
// not are read as Windows-1252. [Encoding.Encode] always gives the same bytes back.
func Decode(data []byte) (string, Encoding, error) {
	for _, signature := range signatures {
		if !bytes.HasPrefix(data, []byte(signature.prefix)) {
			continue
		}
		if signature.charset == nil { // Parse says where any bad byte is.
			return string(data[len(signature.mark):]), signature.Encoding, nil
		}
		text, ok := signature.decode(data)
		if !ok {
			return "", Encoding{}, fmt.Errorf("the file starts as UTF-16, but is not valid UTF-16 on line %d", soundLines(text)+1)
		}
		return text, signature.Encoding, nil
	}
	var charsets []encoding.Encoding
	if !isASCII(data) {
		name := declaredEncoding(data)
		if declared, _ := ianaindex.IANA.Encoding(name); declared != nil && !strings.HasPrefix(strings.ToUpper(name), "UTF") {
			charsets = append(charsets, declared)
		}
		if !utf8.Valid(data) {
			charsets = append(charsets, charmap.Windows1252, charmap.ISO8859_1) // The last takes any bytes.
		}
	}
	for _, charset := range charsets {
		if text, ok := (Encoding{charset: charset}).decode(data); ok {
			return text, Encoding{charset: charset}, nil
		}
	}
	return string(data), Encoding{}, nil
}

// decode is false unless the text encodes back to the same bytes, which a fix relies on.
func (e Encoding) decode(data []byte) (string, bool) {
	decoded, err := e.charset.NewDecoder().Bytes(data[len(e.mark):])
	if err != nil {
		return "", false
	}
	encoded, err := e.charset.NewEncoder().Bytes(decoded)
	return string(decoded), err == nil && bytes.Equal(encoded, data[len(e.mark):])
}

// Encode is the inverse of Decode. It fails on a character that the encoding lacks.
func (e Encoding) Encode(text string) ([]byte, error) {
	if e.charset != nil {
		var err error
		if text, err = e.charset.NewEncoder().String(text); err != nil {
			return nil, fmt.Errorf("writing the text as %v: %w", e.charset, err)
		}
	}
	return append(append(make([]byte, 0, len(e.mark)+len(text)), e.mark...), text...), nil
}

// soundLines counts the lines before the first character that could not be decoded.
func soundLines(text string) int {
	sound, _, _ := strings.Cut(text, string(utf8.RuneError))
	return strings.Count(sound, "\n")
}

func isASCII(data []byte) bool {
	var all uint64
	for ; len(data) >= 8; data = data[8:] {
		all |= binary.LittleEndian.Uint64(data)
	}
	for _, b := range data {
		all |= uint64(b)
	}
	return all&0x8080808080808080 == 0
}

func declaredEncoding(data []byte) string {
	declaration := regexp.MustCompile(`^\s*<\?xml\s[^>]*encoding\s*=\s*["']([^"']*)`)
	if match := declaration.FindSubmatch(data[:min(len(data), 1024)]); match != nil {
		return string(match[1])
	}
	return ""
}
