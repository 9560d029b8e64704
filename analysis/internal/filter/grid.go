package filter

// PairState is what became of a pair of values.
type PairState int

// The states of a pair.
const (
	PairForbidden PairState = iota // By the file's constraints on the two variables.
	PairAllowed
	PairRemovable
	PairDead // The file allows it, but one of its values is removed.
)

// Grid is the relation between the two variables of a binary constraint.
type Grid struct {
	// Rows and Columns are the values of the first and second variable of the
	// scope: all of them, unless arc consistency had to shrink a very large table.
	Rows, Columns []int64
	// At takes positions in Rows and Columns, and runs in constant time.
	At func(row, column int) PairState
}

// Grid returns the relation of a binary constraint, or false if it was not
// filtered. In an unsatisfiable instance it shows only what the file allows.
func (o *Outcome) Grid(constraint int) (Grid, bool) {
	if o.Run == nil || o.Run.Last().Pieces[constraint].Table == nil {
		return Grid{}, false
	}
	scope := o.In.Constraints[constraint].Scope
	s, x, y := o.Run.Last(), scope[0], scope[1]
	arc, _ := s.State.ArcBetween(x, y)
	written := s.Edges[arc.Edge()].Table.Rows(int(arc & 1))
	return Grid{Rows: s.Lists[x].Values, Columns: s.Lists[y].Values, At: func(a, b int) PairState {
		switch {
		case !written.Row(a).Has(b):
			return PairForbidden
		case !o.HasSurvivors():
			return PairAllowed
		case !s.State.Domain(x).Has(a) || !s.State.Domain(y).Has(b):
			return PairDead
		case !s.State.Row(arc, a).Has(b):
			return PairRemovable
		default:
			return PairAllowed
		}
	}}, true
}
