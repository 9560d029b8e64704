package xcsp_test

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/xcsp"
)

func benchmarkReparse(b *testing.B, text string, previous *xcsp.Instance) {
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := xcsp.Reparse(context.Background(), text, previous); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkParse(b *testing.B) {
	for _, path := range sharedFiles(b, "paper/*.xml") {
		b.Run(filepath.Base(path), func(b *testing.B) { benchmarkReparse(b, readText(b, path), nil) })
	}
}

// BenchmarkKeystroke types one character in a constraint's name.
func BenchmarkKeystroke(b *testing.B) {
	for _, path := range append(sharedFiles(b, "paper/scen11.xml"), sharedFiles(b, "paper/haystacks-40.xml")...) {
		b.Run(filepath.Base(path), func(b *testing.B) {
			text := readText(b, path)
			benchmarkReparse(b, strings.Replace(text, `"C2000"`, `"C2000x"`, 1), xcsp.Parse(text))
		})
	}
}

// BenchmarkTuples reads 20 MB of tuples, and then again after a keystroke near their end.
func BenchmarkTuples(b *testing.B) {
	for _, relations := range []int{1, 20} {
		text := tableText(relations, 2_400_000/relations)
		at := strings.LastIndex(text, "|")
		for _, c := range [][2]string{{"sound", " "}, {"unsorted", "|0 1"}, {"repeated", "|0 0"}, {"faulty", "|1"}} {
			b.Run(fmt.Sprintf("%d/%s", relations, c[0]), func(b *testing.B) {
				benchmarkReparse(b, text[:at]+c[1]+text[at:], xcsp.Parse(text))
			})
		}
		b.Run(fmt.Sprintf("%d/first", relations), func(b *testing.B) { benchmarkReparse(b, text, nil) })
	}
}

// tableText writes an instance of binary relations, each with its constraint.
func tableText(relations, tuples int) string {
	var body, definitions, constraints strings.Builder
	for i := range tuples {
		fmt.Fprintf(&body, "|%d %d", i/1000, i%1000*2)
	}
	for i := range relations {
		fmt.Fprintf(&definitions, `<relation name="R%d" arity="2" nbTuples="%d" semantics="supports">%s</relation>`+"\n", i, tuples, body.String()[1:])
		fmt.Fprintf(&constraints, `<constraint name="C%d" arity="2" scope="x y" reference="R%[1]d"/>`+"\n", i)
	}
	return fmt.Sprintf(`<instance><presentation format="XCSP 2.1"/>
<domains nbDomains="1"><domain name="D" nbValues="3000">0..2999</domain></domains>
<variables nbVariables="2"><variable name="x" domain="D"/><variable name="y" domain="D"/></variables>
<relations nbRelations="%d">%s</relations><constraints nbConstraints="%[1]d">%[3]s</constraints></instance>`,
		relations, definitions.String(), constraints.String())
}

// BenchmarkTaggedTuples reads 16 MB of tuples in the tagged notation.
func BenchmarkTaggedTuples(b *testing.B) {
	tuple := regexp.MustCompile(`(\d+) (\d+)\|?`)
	for _, relations := range []int{1, 20} {
		for name, margin := range map[string]string{"packed": "", "indented": "\n      "} {
			b.Run(fmt.Sprintf("%d/%s", relations, name), func(b *testing.B) {
				text := tuple.ReplaceAllString(tableText(relations, 440_000/relations), margin+"<tuple><i>$1</i><i>$2</i></tuple>")
				benchmarkReparse(b, text, nil)
			})
		}
	}
}
