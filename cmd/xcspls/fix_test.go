package main

import (
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// fixedMeetings is worked out by hand: review loses 9 and 10, and booking the pair 12 13.
var fixedMeetings = strings.NewReplacer(
	`nbValues="4">9..12`, `nbValues="2">11..12`,
	`nbTuples="8"`, `nbTuples="5"`,
	"9 13|10 13|", "",
	"12 13|", "",
)

func TestFixKeepsCompression(t *testing.T) {
	meetings := enterSamples(t)
	for _, format := range compressions {
		packed, err := format.compress([]byte(meetings))
		must(t, err)
		put(t, "misnamed.xml", string(packed))
		expect(t, 0, "fix", "-w", "misnamed.xml")
		expect(t, 0, "fix", "-o", "out.xml"+format.extension, "meetings.xml")
		for _, file := range []string{"misnamed.xml", "out.xml" + format.extension} {
			reader, err := format.newReader(strings.NewReader(get(t, file)))
			must(t, err)
			if text, err := io.ReadAll(reader); err != nil || string(text) != fixedMeetings.Replace(meetings) {
				t.Errorf("%s in %s: %v\n%s", format.extension, file, err, text)
			}
		}
		put(t, "cut.xml", string(packed[:len(packed)/2]))
		wantText(t, expect(t, 2, "fix", "-w", "cut.xml").stderr, "cut.xml: unpacking "+format.extension)
	}
}

func TestFixKeepsEncoding(t *testing.T) {
	meetings := strings.NewReplacer("hour", "heure précise", "\n", "\r\n").Replace(enterSamples(t))
	for name, spelling := range map[string]encoding.Encoding{
		"UTF-8":        unicode.UTF8BOM,
		"UTF-16":       unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"ISO-8859-1":   charmap.ISO8859_1,
		"windows-1252": charmap.Windows1252,
	} {
		text := strings.Replace(meetings, "UTF-8", name, 1)
		before, err := spelling.NewEncoder().String(text)
		must(t, err)
		want, err := spelling.NewEncoder().String(fixedMeetings.Replace(text))
		must(t, err)
		put(t, "a.xml", before)
		expect(t, 0, "fix", "-w", "a.xml")
		if got := get(t, "a.xml"); got != want {
			t.Errorf("%s: got\n%q\nwant\n%q", name, got, want)
		}
	}
}

func TestDiffApplies(t *testing.T) {
	meetings := enterSamples(t)
	runFilter(t, expect(t, 0, "fix", "--diff", "meetings.xml").stdout, "patch", "meetings.xml")
	if got := get(t, "meetings.xml"); got != fixedMeetings.Replace(meetings) {
		t.Errorf("patch gives\n%s", got)
	}
}

// runFilter pipes text through another program, or skips the test if that is missing.
func runFilter(t *testing.T, input, program string, args ...string) string {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(program, "is not installed")
	}
	cmd := exec.Command(program, args...)
	cmd.Stdin = strings.NewReader(input)
	output, err := cmd.Output()
	must(t, err)
	return string(output)
}

func TestFixWritesNothingForAFaultyFile(t *testing.T) {
	enterSamples(t)
	for _, file := range []string{"invalid.xml", "ring.xml"} {
		before := get(t, file)
		expect(t, 1, "fix", "-w", file)
		expect(t, 1, "fix", "-o", "out.xml", file)
		if _, err := os.Stat("out.xml"); err == nil || get(t, file) != before {
			t.Errorf("fix wrote something for %s", file)
		}
	}
}

func TestFixDoesNotTouchACleanFile(t *testing.T) {
	enterSamples(t)
	past := time.Unix(1e9, 0)
	must(t, os.Chtimes("more/clean.xcsp", past, past))
	expect(t, 0, "fix", "-w", "more/clean.xcsp")
	if info, err := os.Stat("more/clean.xcsp"); err != nil || !info.ModTime().Equal(past) {
		t.Errorf("the file was written again: %v", err)
	}
}

func TestSaveKeepsAnEditMadeMeanwhile(t *testing.T) {
	enterSamples(t)
	read, err := os.Stat("meetings.xml")
	must(t, err)
	put(t, "meetings.xml", "edited")
	if err := save("meetings.xml", []byte("fixed"), nil, read); err == nil || get(t, "meetings.xml") != "edited" {
		t.Errorf("the edit was lost: %v", err)
	}
}

func TestFixRefusesToPassTheTextLimit(t *testing.T) {
	t.Chdir(t.TempDir())
	const text = `<instance><domains><domain name="d">1000000000..1000003999</domain></domains>
<variables><variable name="x" domain="d"/><variable name="y" domain="d"/><variable name="z" domain="d"/></variables>
<predicates><predicate name="any"><parameters>int a int b</parameters><expression><functional>gt(add(a,b),0)</functional></expression></predicate>
<predicate name="same"><parameters>int a int b</parameters><expression><functional>eq(a,b)</functional></expression></predicate></predicates>
<constraints><constraint scope="x y" reference="same"/><constraint scope="y z" reference="same"/><constraint scope="x z" reference="any"/></constraints></instance>`
	put(t, "a.xml", text)
	wantText(t, expect(t, 0, "check", "a.xml").stdout, "[fix-too-large]")
	wantText(t, expect(t, 2, "fix", "-w", "a.xml").stderr, "limit of 256 MiB")
	if get(t, "a.xml") != text {
		t.Error("the file was changed")
	}
}

func TestFixTakesSeveralPathsAndGoesOnAfterABadOne(t *testing.T) {
	meetings := enterSamples(t)
	put(t, "set/a.xml", get(t, "invalid.xml"))
	put(t, "set/b.xml", get(t, "ring.xml"))
	put(t, "set/c.xml", meetings)
	paths := []string{"missing.xml", "set", "meetings.xml"}
	if diff := expect(t, 2, append([]string{"fix", "--diff"}, paths...)...).stdout; strings.Count(diff, "\n+++ ") != 2 {
		t.Errorf("want the diffs of two files:\n%s", diff)
	}
	expect(t, 2, append([]string{"fix", "-w"}, paths...)...)
	for file, want := range map[string]string{
		"set/a.xml": get(t, "invalid.xml"), "set/b.xml": get(t, "ring.xml"),
		"set/c.xml": fixedMeetings.Replace(meetings), "meetings.xml": fixedMeetings.Replace(meetings),
	} {
		if got := get(t, file); got != want {
			t.Errorf("%s is now\n%s", file, got)
		}
	}
	expect(t, 1, "fix", "-w", "set")
	expect(t, 2, "fix", "-o", "out.xml", "set")
}
