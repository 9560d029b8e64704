package main

import "testing"

func TestConvertInPipesAndCompressed(t *testing.T) {
	enterSamples(t)
	fixed := expect(t, 0, "fix", "meetings.xml").stdout
	if got := execute(t.Context(), fixed, "convert", "-o", "three.xml.lzma", "-"); got.status != 0 || got.stdout != "" {
		t.Fatalf("got %+v, want status 0 and no output", got)
	}
	wantText(t, expect(t, 2, "check", "three.xml.lzma").stderr, "xcspls convert")
	back := expect(t, 0, "convert", "three.xml.lzma").stdout
	got, want := execute(t.Context(), back, "solve", "--count", "-"), expect(t, 0, "solve", "--count", "meetings.xml")
	if got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestRefusedConversionWritesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	put(t, "out.xml", "precious")
	put(t, "cop.xml", `<instance format="XCSP3" type="COP"><variables><var id="x"> 0 1 </var></variables>
		<objectives><minimize> x </minimize></objectives></instance>`)
	put(t, "invalid.xml", `<instance><variables><variable name="x" domain="d"/></variables></instance>`)
	wantText(t, expect(t, 2, "convert", "-o", "out.xml", "cop.xml").stderr, "cop.xml:2: <objectives>: XCSP 2.1 has no objective; --drop-objective")
	wantText(t, expect(t, 1, "convert", "-o", "out.xml", "invalid.xml").stderr, "[undefined-name]")
	if got := get(t, "out.xml"); got != "precious" {
		t.Errorf("out.xml now holds %q", got)
	}
	wantText(t, expect(t, 0, "convert", "--drop-objective", "cop.xml").stdout, "without the objective")
}

func TestConvertKeepsItsSource(t *testing.T) {
	enterSamples(t)
	wantText(t, expect(t, 2, "convert", "-o", "./meetings.xml", "meetings.xml").stderr, "writing over the source")
	expect(t, 0, "check", "meetings.xml")
}
