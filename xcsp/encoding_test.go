package xcsp_test

import (
	"strings"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

func TestDecodeAndEncode(t *testing.T) {
	declare := func(name string) string { return `<?xml version='1.0' encoding='` + name + `'?>` }
	for data, want := range map[string]string{
		"<é/>":                                    "<é/>",
		"\xEF\xBB\xBF<é/>":                        "<é/>",
		"\xFF\xFE<\x00\xE9\x00\x3D\xD8\x00\xDE":   "<é😀",
		"\xFE\xFF\x00<\x00\xE9":                   "<é",
		"<\x00\xE9\x00":                           "<é",
		"\x00<\x00\xE9":                           "<é",
		declare("ISO-8859-1") + "\xE9\x80":        declare("ISO-8859-1") + "é\u0080",
		declare("iso-8859-15") + "\xA4":           declare("iso-8859-15") + "€",
		declare("windows-1252") + "\xE9\x80":      declare("windows-1252") + "é€",
		declare("UTF-8") + "\xE9\x80":             declare("UTF-8") + "é€",
		declare("UTF-16") + "é":                   declare("UTF-16") + "é",
		declare("US-ASCII") + "é":                 declare("US-ASCII") + "é",
		declare("no-such-encoding") + "\xE9\x81 ": declare("no-such-encoding") + "é\u0081 ",
	} {
		text, encoding, err := xcsp.Decode([]byte(data))
		if err != nil || text != want {
			t.Errorf("%q: got %q, %v, want %q", data, text, err, want)
		}
		if encoded, err := encoding.Encode(text); err != nil || string(encoded) != data {
			t.Errorf("%q is written back as %q, %v", data, encoded, err)
		}
	}
}

func TestEncodingErrors(t *testing.T) {
	if _, _, err := xcsp.Decode([]byte("\xFF\xFE<\x00\n\x00\x3D\xD8<\x00")); err == nil || !strings.Contains(err.Error(), "line 2") {
		t.Errorf("half a surrogate pair: %v", err)
	}
	_, latin, _ := xcsp.Decode([]byte("\xE9"))
	if _, err := latin.Encode("λ"); err == nil {
		t.Error("a character that the encoding lacks was written")
	}
}
