package wide

import "github.com/xcspls/xcspls/analysis/internal/interval"

// notAllEqual says that two of its terms differ.
type notAllEqual []Term

// newNotAllEqual reads [terms].
func newNotAllEqual(arguments [][]Term) rule { return notAllEqual(arguments[0]) }

func (terms notAllEqual) narrow(b *box) verdict {
	common, open := interval.Anything, constant(0)
	for _, t := range terms {
		switch bounds := b.bounds(t); {
		case bounds.Fixed():
			common = common.Meet(bounds)
		case open.Slot >= 0 && open != t:
			return supported
		default:
			open = t
		}
	}
	switch {
	case common.Empty():
		return entailed
	case open.Slot < 0:
		b.failed = true
	default:
		b.exclude(open, common)
	}
	return supported
}
