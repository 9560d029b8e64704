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
// A run of supports takes one or two entries however long it is, so a relation
// between ordered domains costs about as little as an equality.
type Program struct {
	code  []uint16
	depth int32 // Zero if it looks up single values only.
	// Shared is for the owner, to note that several arcs use the program.
	Shared bool
	// parts divides a long program by the words of the target's domain.
	parts *[]Program
}

// minParts is the fewest words that a target must have for its program to be divided.
const minParts = 4

// Divided reports whether the program has parts.
func (p *Program) Divided() bool { return p.parts != nil }

// Part is the program for one word of the target's domain.
func (p *Program) Part(word int) *Program { return &(*p.parts)[word] }

// Bytes is the memory that the code takes.
func (p *Program) Bytes() int64 { return 2 * int64(len(p.code)) }

// Compiler makes programs. It is not safe for concurrent use.
type Compiler struct {
	code  []uint16
	depth int32
	// Programs are small and many, so they are cut from slabs.
	codeSlab    []uint16
	programSlab []Program
}

// Compile makes the program of an arc, given the rows of its target's values and
// the length of its source's padded domain. The program stays right while the
// two domains shrink, and until a pair is removed.
func (c *Compiler) Compile(back bitset.Matrix, source, target bitset.Set, n int) *Program {
	c.code = c.code[:0]
	var parts []Program
	depth := int32(0)
	for i, word := range target {
		start := len(c.code)
		c.depth = 0
		for ; word != 0; word &= word - 1 {
			b := i<<6 + bits.TrailingZeros64(word)
			c.addTarget(b, back.Row(b), source, n)
		}
		if depth = max(depth, c.depth); len(target) >= minParts {
			parts = append(parts, Program{code: c.code[start:], depth: c.depth})
		}
	}
	if len(c.code) > len(c.codeSlab) {
		c.codeSlab = make([]uint16, max(len(c.code), 4096))
	}
	if len(c.programSlab) == 0 {
		c.programSlab = make([]Program, 64)
	}
	p := &c.programSlab[0]
	p.code, p.depth = c.codeSlab[:copy(c.codeSlab, c.code)], depth
	if rest := p.code; parts != nil {
		for i := range parts {
			length := len(parts[i].code)
			parts[i].code, rest = rest[:length], rest[length:]
		}
		divided := parts
		p.parts = &divided
	}
	c.codeSlab, c.programSlab = c.codeSlab[len(c.code):], c.programSlab[1:]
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
	start := len(c.code) + 2
	c.code = slices.Grow(c.code, 2+supports+group)[:start]
	if supports <= group || supports < 2*runs && 4*supports < n {
		c.addSingles(row, source, supports)
	} else {
		c.addRuns(row, source, n)
	}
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
func (c *Compiler) addRuns(row, source bitset.Set, n int) {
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
}

func (c *Compiler) addRun(first, last, n int, fromStart, toEnd bool) {
	switch length := last - first + 1; {
	case length == 1:
		c.code = append(c.code, uint16(first))
	case length == 2:
		c.code = append(c.code, uint16(first), uint16(last))
	case fromStart:
		c.code, c.depth = append(c.code, uint16(n+last)), max(c.depth, 1)
	case toEnd:
		c.code, c.depth = append(c.code, uint16(2*n+first)), max(c.depth, 1)
	default:
		k := bits.Len(uint(length-1)) - 1
		c.code, c.depth = append(c.code, uint16((2+k)*n+first), uint16((2+k)*n+last+1-1<<k)), max(c.depth, int32(k+1))
	}
}
