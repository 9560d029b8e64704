package render

import (
	"encoding/base64"
	"fmt"
	"slices"
	"strings"

	"github.com/xcspls/xcspls/analysis"
	"github.com/xcspls/xcspls/lsp/internal/wording"
)

const (
	// The most cells on a side. At 32, an image stays far below the 100,000
	// characters at which VS Code cuts a hover.
	imageCells, textCells = 32, 20
	// MaxPairsSampled bounds how many pairs of a relation one hover looks at.
	MaxPairsSampled = 1 << 18
)

// mixed is the state of a cell that stands for both allowed and forbidden pairs.
const mixed = analysis.PairDead + 1

// pairStyles are indexed by analysis.PairState. Each has its own shape, so that no colour is needed.
var pairStyles = [...]struct {
	name   string
	letter string
	shape  string // SVG in a square of side 10, with the classes of a palette.
}{
	analysis.PairForbidden: {"forbidden", ".", `<circle cx="5" cy="5" r="0.9" class="faint"/>`},
	analysis.PairAllowed:   {"allowed", "#", `<rect x="1" y="1" width="8" height="8" class="allowed"/>`},
	analysis.PairRemovable: {"removable", "x", `<path d="M1.5 1.5l7 7m0-7l-7 7" class="removable" stroke-width="2"/>`},
	analysis.PairDead:      {"has a removed value", "o", `<circle cx="5" cy="5" r="3" class="dead" stroke-width="1.2"/>`},
	mixed:                  {"partly allowed", "+", `<path d="M1 9h8V1z" class="allowed"/>`},
}

// A picture is a binary relation, scaled down if need be.
type picture struct {
	rows, columns axis
	cells         [][]analysis.PairState
	sampled       bool // Some pairs were not looked at.
}

// An axis divides the values of a variable into cells of equal size, but for the last.
type axis struct {
	name    string
	values  []int64
	perCell int
}

func divideUp(a, b int) int { return (a + b - 1) / b }

func (a axis) cells() int { return divideUp(len(a.values), a.perCell) }

// label is the first value of a cell.
func (a axis) label(cell int) string { return fmt.Sprint(a.values[cell*a.perCell]) }

func (a axis) labelWidth() int {
	width := 0
	for cell := range a.cells() {
		width = max(width, len(a.label(cell)))
	}
	return width
}

func newPicture(grid analysis.Grid, rowName, columnName string, side int) *picture {
	pic := &picture{
		rows:    axis{rowName, grid.Rows, divideUp(len(grid.Rows), side)},
		columns: axis{columnName, grid.Columns, divideUp(len(grid.Columns), side)},
	}
	stride := 1
	for divideUp(len(grid.Rows), stride)*divideUp(len(grid.Columns), stride) > MaxPairsSampled {
		stride++
	}
	pic.sampled = stride > 1
	for row := range pic.rows.cells() {
		line := make([]analysis.PairState, pic.columns.cells())
		for column := range line {
			line[column] = pic.summarize(grid, row, column, stride)
		}
		pic.cells = append(pic.cells, line)
	}
	return pic
}

// summarize gives a cell its state. One removable pair is enough, since those are the news.
func (pic *picture) summarize(grid analysis.Grid, row, column, stride int) analysis.PairState {
	var counts [len(pairStyles)]int
	top, left := row*pic.rows.perCell, column*pic.columns.perCell
	for r := top; r < min(top+pic.rows.perCell, len(grid.Rows)); r += stride {
		// Each row of a sample is shifted, or it would miss whole diagonals.
		shift := r / stride % min(stride, len(grid.Columns)-left, pic.columns.perCell)
		for c := left + shift; c < min(left+pic.columns.perCell, len(grid.Columns)); c += stride {
			counts[grid.At(r, c)]++
		}
	}
	switch allowed := counts[analysis.PairAllowed]; {
	case counts[analysis.PairRemovable] > 0:
		return analysis.PairRemovable
	case allowed > 0 && counts[analysis.PairForbidden]+counts[analysis.PairDead] > 0:
		return mixed
	case allowed > 0:
		return analysis.PairAllowed
	case counts[analysis.PairDead] > 0:
		return analysis.PairDead
	default:
		return analysis.PairForbidden
	}
}

// legend lists the states that a reader needs to know.
func (pic *picture) legend() []analysis.PairState {
	states := []analysis.PairState{analysis.PairAllowed, analysis.PairForbidden, analysis.PairRemovable}
	for _, rare := range []analysis.PairState{mixed, analysis.PairDead} {
		if slices.Contains(slices.Concat(pic.cells...), rare) {
			states = append(states, rare)
		}
	}
	return states
}

// Picture draws the relation of a binary constraint.
func (m *Markdown) Picture(constraint int) {
	grid, ok := m.view.Grid(constraint)
	if !ok {
		return
	}
	scope := m.view.Instance.Constraints[constraint].Scope
	rowName, columnName := wording.ClipTo(m.view.VariableName(scope[0]), 20), wording.ClipTo(m.view.VariableName(scope[1]), 20)
	var pic *picture
	if m.view.Client.Images {
		pic = newPicture(grid, rowName, columnName, imageCells)
		data := base64.StdEncoding.EncodeToString([]byte(pic.svg(m.view.Settings.DarkTheme)))
		m.Paragraph().markup("![The allowed, forbidden and removable pairs](data:image/svg+xml;base64," + data + ")")
	} else {
		pic = newPicture(grid, rowName, columnName, textCells)
		m.Block(pic.text())
	}
	if pic.rows.perCell*pic.columns.perCell > 1 {
		m.Paragraph().Sayf("A cell is %d × %d pairs, and is shown as removable if one of them is.", pic.rows.perCell, pic.columns.perCell)
		if pic.sampled {
			m.Say(" Only a sample was looked at.")
		}
	}
}

func (pic *picture) text() string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s down, %s across\n", pic.rows.name, pic.columns.name)
	margin, width := pic.rows.labelWidth(), pic.columns.labelWidth()
	if (width+1)*pic.columns.cells() <= 64 {
		out.WriteString(strings.Repeat(" ", margin))
		for column := range pic.columns.cells() {
			fmt.Fprintf(&out, " %*s", width, pic.columns.label(column))
		}
	} else {
		width = 1
		first, last := pic.columns.label(0), fmt.Sprint(pic.columns.values[len(pic.columns.values)-1])
		fmt.Fprintf(&out, "%*s %s … %*s", margin, "", first, max(0, 2*pic.columns.cells()-len(first)-4), last)
	}
	for row, line := range pic.cells {
		fmt.Fprintf(&out, "\n%*s", margin, pic.rows.label(row))
		for _, state := range line {
			fmt.Fprintf(&out, " %*s", width, pairStyles[state].letter)
		}
	}
	separator := "\n"
	for _, state := range pic.legend() {
		out.WriteString(separator + pairStyles[state].letter + " " + pairStyles[state].name)
		separator = "   "
	}
	return out.String()
}
