package wide

// notAllEqual says that two of its terms differ.
type notAllEqual []Term

// newNotAllEqual reads [terms].
func newNotAllEqual(arguments [][]Term) rule { return notAllEqual(arguments[0]) }

func (terms notAllEqual) narrow(b *box) verdict {
	common, open := anything, constant(0)
	for _, t := range terms {
		switch bounds := b.bounds(t); {
		case bounds.fixed():
			common = common.meet(bounds)
		case open.Slot >= 0 && open != t:
			return supported
		default:
			open = t
		}
	}
	switch {
	case common.empty():
		return entailed
	case open.Slot < 0:
		b.failed = true
	default:
		b.exclude(open, common)
	}
	return supported
}
