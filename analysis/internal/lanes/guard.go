package lanes

import (
	"math/bits"
	"slices"
	"unsafe"

	"github.com/xcspls/xcspls/analysis/internal/bitset"
)

// Block is the number of target values that share a guard.
const Block = 16

// guard spares the revision of a block of target values. Between ordered domains,
// neighbours have most of their supports in common, and in most lanes one of those is alive.
type guard struct {
	entries [group]uint16 // They cover only values that support the whole block.
	block   uint16
	length  uint16 // Of the block's code.
	start   int32
}

// HasBlocks reports whether a domain of n values is large enough for guards to pay.
func HasBlocks(n int) bool { return n > 4*Block }

// Blocks is the number of sets in the [Revision.Blocks] of a domain of n values.
func Blocks(n int) int {
	if HasBlocks(n) {
		return Padded(n) / Block
	}
	return 0
}

// blockOf returns the members of one block of a set, as the low bits of a word.
func blockOf(s bitset.Set, block int) uint64 {
	return s[block*Block>>6] >> (block * Block & 63) & (1<<Block - 1)
}

// isSmooth reports whether the ends of a block mostly have the same supports.
func isSmooth(back bitset.Matrix, source, target bitset.Set) bool {
	both, either := 0, 0
	for block := 0; block < len(target)*64/Block; block += 2 {
		if values := blockOf(target, block); values != 0 {
			first, last := back.Row(block*Block+bits.TrailingZeros64(values)), back.Row(block*Block+bits.Len64(values)-1)
			for i, live := range source {
				both, either = both+bits.OnesCount64(first[i]&last[i]&live), either+bits.OnesCount64((first[i]|last[i])&live)
			}
		}
	}
	return 2*both > either
}

// addBlocks writes the code block by block, each with its guard.
func (c *Compiler) addBlocks(back bitset.Matrix, source, target bitset.Set, n int) {
	c.depth = 1
	for block := range len(target) * 64 / Block {
		start := len(c.code)
		c.common = append(c.common[:0], source...)
		for values := blockOf(target, block); values != 0; values &= values - 1 {
			b := block*Block + bits.TrailingZeros64(values)
			c.common.And(back.Row(b))
			c.addRecord(b, back.Row(b), source, n)
		}
		end := len(c.code)
		if end == start {
			continue
		}
		c.addRuns(c.common, source, n)
		entries := c.code[end:]
		if len(entries) > group {
			copy(entries[group/2:], entries[len(entries)-group/2:])
		}
		none := uint16(2 * n)
		g := guard{[group]uint16{none, none, none, none}, uint16(block), uint16(end - start), int32(start)}
		copy(g.entries[:], entries)
		c.code, c.guards = c.code[:end], append(c.guards, g)
	}
}

// Revision is that of one arc into a domain that has blocks.
type Revision struct {
	Program *Program
	Target  []Set
	// Blocks has for each block at least the lanes in which one of its values is alive.
	Blocks  []Set
	Changed Set
	end     int // Of its guards among those that failed.
}

// ReviseAll is [Ranges.Revise] for arcs with different targets. Their programs are
// seldom in the cache, so each pass asks for the memory that the next will read.
func (r *Ranges) ReviseAll(revisions []Revision, among *Set) {
	depth, guards := int32(0), 0
	for i := range revisions {
		p := revisions[i].Program
		depth, guards = max(depth, p.depth), guards+len(p.guards)
		fetch(p.guards)
	}
	if int(depth) > r.depth {
		r.deepen(int(depth))
	}
	r.failed = slices.Grow(r.failed[:0], guards)
	failed, end := r.failed[:guards], 0
	for i := range revisions {
		v := &revisions[i]
		v.end = end + screen(failed[end:], v.Program.guards, r.entries, v.Blocks, among)
		for ; end < v.end; end++ {
			g := &failed[end]
			fetch(v.Program.code[g.start:][:g.length])
			fetch(v.Target[Block*int(g.block):][:Block])
		}
	}
	end = 0
	for i := range revisions {
		v := &revisions[i]
		if len(v.Program.guards) == 0 {
			r.Revise(v.Program, v.Target, among, &v.Changed)
		}
		for ; end < v.end; end++ {
			g := &failed[end]
			var changed Set
			revise(v.Program.code[g.start:][:g.length], r.entries, v.Target, among, &changed)
			v.Changed.Or(&changed)
			merge(&v.Blocks[g.block], v.Target[Block*int(g.block):][:Block])
		}
	}
}

// fetch asks for a slice to be brought into the cache.
func fetch[T any](s []T) {
	prefetch(unsafe.Pointer(unsafe.SliceData(s)), len(s)*int(unsafe.Sizeof(s[0])))
}
