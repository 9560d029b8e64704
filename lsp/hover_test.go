package lsp

import (
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/xcspls/xcspls/analysis"
)

// hoverIn analyses a text, and hovers at the end of a piece of it.
func hoverIn(t *testing.T, client string, options object, text, before string) string {
	t.Helper()
	e := start(t, client, options)
	e.open(text)
	e.done()
	return e.hover(e.find(before) + len(before))
}

var withImages = object{"hoverImages": true}

func TestLinksLeadToTheConstraints(t *testing.T) {
	e := start(t, modernClient, nil)
	e.uri = "file:///my models/a(1).xml"
	e.open(meetings(t))
	e.done()
	at := positionIn(e.text, e.find("sameHost"))
	contains(t, e.hover(e.find(`review" domain`)),
		fmt.Sprintf("Then [sameHost](file:///my%%20models/a%%281%%29.xml#L%d,%d) ", at.Line+1, at.Character+1))
}

func TestNeovimGetsNamesWithoutLinks(t *testing.T) {
	e := connect(t, newServer("test"))
	markdown := object{"textDocument": object{"hover": object{"contentFormat": []string{"markdown"}}}}
	e.mustCall("initialize", object{"clientInfo": object{"name": "Neovim"}, "capabilities": markdown}, nil)
	e.open(meetings(t))
	e.done()
	contains(t, e.hover(e.find(`review" domain`)), "**Why**", `Then sameHost (standup ≠ review) forces`)
}

func TestPlainTextHover(t *testing.T) {
	got := hoverIn(t, plainClient, withImages, meetings(t), `name="boo`)
	contains(t, got, "constraint booking: (review, retro) ∈ roomFree\n\nreview down", "\n 9  o  .  .\n", "\n12  x  #  #\n", "Then reviewFirst (review < demo) forbids demo = 12.")
	if strings.ContainsAny(got, "`*\\") {
		t.Errorf("there is markup in:\n%s", got)
	}
}

func TestReasonsComeWithoutTheirDiagnostics(t *testing.T) {
	hidden := object{"severity": object{"removable-tuples": "off", "singleton-inconsistent-value": "off"}}
	contains(t, hoverIn(t, plainClient, hidden, meetings(t), `name="boo`), "Suppose review = 12.")
	contains(t, hoverIn(t, plainClient, hidden, meetings(t), `name="rev`), "Suppose review = 9.")
}

func TestLongReasonsAreCut(t *testing.T) {
	// V0 = 0 forces 0 all down the chain, which the last constraint forbids.
	text := model(40, 2, "le(b,a)", chain(40))
	text = strings.Replace(text, "</predicates>", `</predicates><relations nbRelations="1">`+
		`<relation name="R" arity="2" nbTuples="1" semantics="conflicts">0 0</relation></relations>`, 1)
	text = strings.Replace(text, "</constraints>", `<constraint name="last" arity="2" scope="V0 V39" reference="R"/></constraints>`, 1)
	got := hoverIn(t, plainClient, object{"level": "sac"}, text, `name="V0`)
	contains(t, got, "\n- Suppose V0 = 0.\n  - Then", "more steps", "\n- So V0 cannot be 0")
	if steps := strings.Count(got, " - ") + strings.Count(got, "\n- "); steps > 12 {
		t.Errorf("%d steps are shown", steps)
	}
}

func TestAConstraintWithAnErrorHasNoFormula(t *testing.T) {
	for _, parameters := range []string{"V0 z", "V0 1.5", "V0 99999999999999999999"} {
		text := strings.Replace(model(3, 2, "ne(a,b)", chain(3)), ">V0 V1<", ">"+parameters+"<", 1)
		same(t, parameters, hoverIn(t, plainClient, nil, text, `name="C0`), "constraint C0")
		same(t, "its neighbour", hoverIn(t, plainClient, nil, text, `name="C1`), "constraint C1: V1 ≠ V2")
	}
}

type drawing struct {
	Labels []string `xml:"text"`
	Style  string   `xml:"style"`
	Height int      `xml:"height,attr"`
	Paths  []struct {
		Fill string `xml:"fill,attr"`
		Runs string `xml:"d,attr"`
	} `xml:"g>path"`
}

func drawingIn(t *testing.T, hover string) drawing {
	t.Helper()
	match := regexp.MustCompile(`\(data:image/svg\+xml;base64,([^)]*)\)`).FindStringSubmatch(hover)
	if match == nil {
		t.Fatalf("no image in:\n%s", hover)
	}
	var d drawing
	data, err := base64.StdEncoding.DecodeString(match[1])
	if err == nil {
		err = xml.Unmarshal(data, &d)
	}
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestTheImageShowsEachPair(t *testing.T) {
	d := drawingIn(t, hoverIn(t, modernClient, withImages, meetings(t), `name="boo`))
	cells := [4][3]string{}
	for _, shape := range d.Paths {
		var state analysis.PairState
		if _, err := fmt.Sscanf(shape.Fill, "url(#p%d)", &state); err != nil {
			continue
		}
		for _, run := range strings.Split(shape.Runs, "M")[1:] {
			var x, y, width, side int
			if _, err := fmt.Sscanf(run, "%d %dh%dv%d", &x, &y, &width, &side); err != nil {
				t.Fatal(err)
			}
			for ; width > 0; x, width = x+side, width-side {
				cells[y/side][x/side] += map[analysis.PairState]string{
					analysis.PairForbidden: ".", analysis.PairAllowed: "#", analysis.PairRemovable: "x", analysis.PairDead: "o", analysis.PairDead + 1: "+",
				}[state]
			}
		}
	}
	same(t, "cells", fmt.Sprint(cells), "[[o . .] [o . .] [# # #] [x # #]]")
	contains(t, fmt.Sprint(d.Labels), "← retro", "↓ review", "9 10 11 12", "removable")
}

func TestTheImageFollowsTheTheme(t *testing.T) {
	e := opened(t, modernClient, withImages, meetings(t))
	contains(t, drawingIn(t, e.hover(e.find("booking"))).Style, "text{fill:#3b3b3b}")
	e.configure(object{"darkTheme": true})
	contains(t, drawingIn(t, e.hover(e.find("booking"))).Style, "text{fill:#cccccc}")
}

func TestLargePicturesAreScaledDown(t *testing.T) {
	// A chequered relation has the most runs, and so the longest image.
	got := hoverIn(t, modernClient, withImages, model(2, 32, "eq(mod(add(a,b),2),0)", chain(2)), `name="C0`)
	if d := drawingIn(t, got); len(got) > 50_000 || d.Height > 150 {
		t.Errorf("the hover has %d characters, and an image %d high", len(got), d.Height)
	}

	got = hoverIn(t, plainClient, object{"level": "ac"}, model(2, 1000, "eq(abs(sub(a,b)),1)", chain(2)), `name="C0`)
	contains(t, got, "\n  0 + . . . ", "\n100 . . + . ", "A cell is 50 × 50 pairs", "Only a sample", "+ partly allowed")
}

func TestNamesStayText(t *testing.T) {
	text := strings.NewReplacer(
		`"sameHost"`, `"![a](http://b) *c* &lt;d>&#10;# www.e.f"`, "review", "`r`&lt;/text>", `"reviewFirst"`, `"first"`,
	).Replace(meetings(t))
	got := hoverIn(t, modernClient, nil, text, "name=\"`r")
	contains(t, got, "**variable** `` `r`</text> `` in", `\*c\* \<d\> \# www\.e.f](file:`, `http:\/`, "Suppose \\`r\\`\\</text\\> = 9.")
	if links := regexp.MustCompile(`\]\(([a-z]*)`).FindAllStringSubmatch(got, -1); strings.Count(fmt.Sprint(links), " file]") != len(links) {
		t.Errorf("a name became a link in:\n%s", got)
	}
	contains(t, fmt.Sprint(drawingIn(t, hoverIn(t, modernClient, withImages, text, `name="boo`)).Labels), "↓ `r`</text>")
}

func TestTightnessCountsEachTupleOfTheDomainsOnce(t *testing.T) {
	text := strings.Replace(meetings(t), "9 13|10 13|", "10 13|9 13|9 13|0 0|", 1)
	contains(t, hoverIn(t, plainClient, nil, text, `name="room`), "Tightness 33.3%")
}
