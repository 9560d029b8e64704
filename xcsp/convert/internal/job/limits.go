package job

import (
	"iter"

	"github.com/xcspls/xcspls/xcsp"
	"github.com/xcspls/xcspls/xcsp/convert/internal/expr"
	"github.com/xcspls/xcspls/xcsp/internal/markup"
)

const (
	// MaxItems bounds the variables of an instance, and the terms and operators of one constraint.
	MaxItems = 1 << 21
	// maxSteps ends the work on a short text that expands enormously and writes little.
	maxSteps = 1 << 29
)

// Step counts work, and ends the job if its context has ended.
func (j *Job) Step(n int) {
	if j.steps += int64(n); j.steps > maxSteps {
		j.Refuse("the instance expands to more than the limit of 2^29 terms")
	}
	if err := j.Context.Err(); err != nil {
		panic(abort{err})
	}
}

// Afford refuses unless the output has room for so many more bytes. Sizes are
// floats, because they are products that may pass any integer.
func (j *Job) Afford(bytes float64) {
	if j.charged+bytes > xcsp.MaxTextSize {
		j.refuseSize()
	}
}

func (j *Job) refuseSize() {
	j.Refuse("the result would be longer than the limit of %d MiB", xcsp.MaxTextSize>>20)
}

// Charge takes room in the output, for something that is kept until it is written.
func (j *Job) Charge(bytes int) {
	j.Afford(float64(bytes))
	j.charged += float64(bytes)
	j.Step(1)
}

// AffordItems refuses a constraint of too many terms and operators.
func (j *Job) AffordItems(count float64) {
	if count > MaxItems {
		j.Refuse("it expands to more than the limit of 2^21 (2,097,152) terms and operators")
	}
}

// AffordDepth refuses an expression that could not be read back.
func (j *Job) AffordDepth(depth int) {
	if depth >= markup.MaxDepth {
		j.Refuse("an expression is nested deeper than the limit of %d", markup.MaxDepth)
	}
}

// Admit refuses an expression that is too large to walk, or whose meaning depends on the reader.
func (j *Job) Admit(e *expr.Expr) {
	j.AffordItems(float64(e.Size))
	j.AffordDepth(int(e.Depth))
	j.Step(int(e.Size))
	if e.Overflows {
		j.Refuse("its arithmetic may overflow 64 bits")
	}
}

// Pairs is [expr.Pairs], if the output has room for some bytes on each.
func (j *Job) Pairs(length, bytes int) iter.Seq2[int, int] {
	j.Afford(float64(length) * float64(length-1) / 2 * float64(bytes))
	return expr.Pairs(length)
}
