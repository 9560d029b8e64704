package lanes

import (
	"math/bits"
	"slices"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// MaxValues is the largest domain whose [Ranges] 16 bits can index.
const MaxValues = 4096

// group is how many look-ups are made between two tests for a support.
const group = 4

// Program is the revision of one arc. For each target value that could lose its
// support, the code has the value, a number of groups, and that many groups of
// entries of the source's [Ranges], which together cover the value's supports.
//
// A run of supports takes at most four entries however long it is, so a relation
// between ordered domains costs about as little as an equality.
type Program struct {
	code  []uint16
	depth int32 // Zero if it looks up single values only.
	// Shared is for the owner, to note that several arcs use the program.
	Shared bool
	// guards, if there are any, divide the code by blocks of the target.
	guards []guard
}

// Bytes is the memory that the code takes.
func (p *Program) Bytes() int64 { return 2*int64(len(p.code)) + 16*int64(len(p.guards)) }

// Compiler makes programs. It is not safe for concurrent use.
type Compiler struct {
	Program
	common bitset.Set
	// Programs are small and many, so they are cut from slabs.
	codeSlab    []uint16
	programSlab []Program
}

// Compile makes the program of an arc, given the rows of its target's values and
// the length of its source's padded domain. The program stays right while the
// two domains shrink, and until a pair is removed. It takes the place of old, if that is set.
func (c *Compiler) Compile(old *Program, back bitset.Matrix, source, target bitset.Set, n int) *Program {
	c.code, c.guards, c.depth = c.code[:0], c.guards[:0], 0
	if HasBlocks(back.Rows()) && (old != nil && len(old.guards) > 0 || isSmooth(back, source, target)) {
		c.addBlocks(back, source, target, n)
	} else {
		for b := range target.All() {
			c.addTarget(b, back.Row(b), source, n)
		}
	}
	p := old
	if p == nil {
		if len(c.code) > len(c.codeSlab) {
			c.codeSlab = make([]uint16, max(len(c.code), 4096))
		}
		if len(c.programSlab) == 0 {
			c.programSlab = make([]Program, 64)
		}
		p, c.programSlab = &c.programSlab[0], c.programSlab[1:]
		p.code, c.codeSlab = c.codeSlab[:0:len(c.code)], c.codeSlab[len(c.code):]
	}
	p.code, p.guards, p.depth = append(p.code[:0], c.code...), append(p.guards[:0], c.guards...), c.depth
	return p
}

// addTarget writes the record of a target value, unless the whole source supports it.
func (c *Compiler) addTarget(b int, row, source bitset.Set, n int) {
	supports, runs, conflicts := 0, 0, uint64(0)
	for i, live := range source {
		word := row[i] & live
		supports, runs, conflicts = supports+bits.OnesCount64(word), runs+bits.OnesCount64(word&^(word<<1)), conflicts|live&^word
	}
	// Only a cancelled run leaves a value with no support, and keeping it is sound.
	if conflicts == 0 || supports == 0 {
		return
	}
	if supports > group && (supports >= 2*runs || 4*supports >= n) {
		c.addRecord(b, row, source, n)
		return
	}
	start := len(c.code) + 2
	c.code = slices.Grow(c.code, 2+supports+group)[:start]
	c.addSingles(row, source, supports)
	c.endRecord(b, start)
}

// addRecord is addTarget for supports that come in runs.
func (c *Compiler) addRecord(b int, row, source bitset.Set, n int) {
	c.code = append(c.code, 0, 0)
	if start := len(c.code); c.addRuns(row, source, n) || len(c.code) == start {
		c.code = c.code[:start-2]
	} else {
		c.endRecord(b, start)
	}
}

// endRecord fills the last group of the entries from start on, and writes their header.
func (c *Compiler) endRecord(b, start int) {
	padded := (len(c.code) - start + group - 1) / group * group
	for len(c.code) < start+padded {
		c.code = append(c.code, c.code[start])
	}
	c.code[start-2], c.code[start-1] = uint16(b), uint16(padded/group)
}

// addSingles is the quicker way for scattered supports.
func (c *Compiler) addSingles(row, source bitset.Set, supports int) {
	at := len(c.code)
	code := c.code[:at+supports]
	for i, live := range source {
		for word := row[i] & live; word != 0; word &= word - 1 {
			code[at] = uint16(i<<6 + bits.TrailingZeros64(word))
			at++
		}
	}
	c.code = code
}

// addRuns covers the supports by runs, which may pass over values that have left the source.
// It reports whether they are the whole source.
func (c *Compiler) addRuns(row, source bitset.Set, n int) (whole bool) {
	first, last := -1, -1 // The ends of the open run.
	fromStart := true     // No conflict comes before it.
	for i, live := range source {
		supports, conflicts := row[i]&live, live&^row[i]
		for {
			below := conflicts&-conflicts - 1 // All ones if there is no conflict.
			if run := supports & below; run != 0 {
				if last = i<<6 + bits.Len64(run) - 1; first < 0 {
					first = i<<6 + bits.TrailingZeros64(run)
				}
			}
			if conflicts == 0 {
				break
			}
			if first >= 0 {
				c.addRun(first, last, n, fromStart, false)
			}
			first, fromStart = -1, false
			if supports &^= below; supports == 0 {
				break
			}
			conflicts &^= supports&-supports - 1
		}
	}
	if first >= 0 {
		c.addRun(first, last, n, fromStart, true)
	}
	return fromStart
}

func (c *Compiler) addRun(first, last, n int, fromStart, toEnd bool) {
	switch length := last - first + 1; {
	case length == 1:
		c.code = append(c.code, uint16(first))
	case fromStart:
		c.code, c.depth = append(c.code, uint16(n+last)), max(c.depth, 1)
	case toEnd:
		c.code, c.depth = append(c.code, uint16(2*n+first)), max(c.depth, 1)
	default:
		k := (bits.Len(uint(length-1)) - 1) / 2
		row, width := (2+k)*n*min(k, 1), 1<<(2*k)
		for ; first+width <= last; first += width {
			c.code = append(c.code, uint16(row+first))
		}
		c.code, c.depth = append(c.code, uint16(row+last+1-width)), max(c.depth, int32(k+min(k, 1)))
	}
}
