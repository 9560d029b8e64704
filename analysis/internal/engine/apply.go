package engine

import "math/bits"

// applyBatch removes what the tasks found, one variable after another.
func (f *filter) applyBatch() {
	tasks := f.batch.tasks
	f.agenda.beginBatch()
	for i := range tasks {
		f.agenda.watch(tasks[i].x, tasks[i].narrowed)
	}
	for len(tasks) > 0 && f.state.Emptied < 0 && !f.Stop.Load() {
		end := 1
		for end < len(tasks) && tasks[end].x == tasks[0].x {
			end++
		}
		f.apply(tasks[0].x, tasks[:end])
		tasks = tasks[end:]
	}
}

// apply removes what the checks of x found, and restores arc consistency.
func (f *filter) apply(x int32, tasks []task) {
	s, p := f.state, f.root
	f.edges = f.edges[:0]
	dead := p.lost[:len(s.Domain(int(x)))]
	clear(dead)
	for i := range tasks {
		t := &tasks[i]
		dead[t.word] = t.dead
		lost := t.lost
		for _, block := range t.blocks {
			if f.Stop.Load() {
				return
			}
			columns, rows := bits.OnesCount64(block.columns), bits.OnesCount64(block.rows)
			f.removePairs(t, block, lost[:columns], lost[columns:columns+rows])
			lost = lost[columns+rows:]
		}
	}
	f.remeasure()
	dead.And(s.Domain(int(x)))
	consistent := dead.Empty() || p.narrow(x, dead, decision)
	for _, id := range f.edges {
		_, y := s.Network.Ends(id)
		consistent = consistent && p.reviseArc(id) && p.reviseArc(id.Reverse())
		f.changed(x, x)
		f.changed(int32(y), x)
	}
	consistent = consistent && p.propagate()
	cause := x
	if f.Level == SCPC {
		cause = -1 // Its checks see only triangles, so what arc consistency removed is news to them.
	}
	for _, y := range p.touched {
		f.shrunkAt[y] = len(s.shrunk) + len(p.touched)
		f.changed(y, cause)
		for _, link := range s.wideOn[y] {
			f.agenda.changedWide(link.constraint, cause, s)
		}
	}
	s.settle(p, consistent)
}

func (f *filter) changed(y, cause int32) { f.agenda.changed(y, cause, f.state.arcs[y]) }

// removePairs takes a block of pairs from the rows of their edge, in both directions.
func (f *filter) removePairs(t *task, b block, byColumn, byRow []uint64) {
	s := f.state
	x, y := s.Network.Ends(b.arc)
	wordsX, wordsY := len(s.Domain(x)), len(s.Domain(y))
	rowAt := func(rest uint64) int { return (int(t.word)<<6+bits.TrailingZeros64(rest))*wordsY + int(b.word) }

	// Another variable of the batch may have removed them, or their values, first.
	news, rest := uint64(0), b.rows
	for _, lost := range byRow {
		if s.Domain(x)[t.word]&rest&-rest != 0 {
			news |= s.rows[b.arc][rowAt(rest)] & lost
		}
		rest &= rest - 1
	}
	if news&s.Domain(y)[b.word] == 0 || !f.ownEdge(b.arc) {
		return
	}
	forward, back := s.rows[b.arc], s.rows[b.arc.Reverse()]
	rest = b.rows
	for _, lost := range byRow {
		row := &forward[rowAt(rest)]
		f.log.recordPairs(b.arc, int(t.word)<<6+bits.TrailingZeros64(rest), y, b.word, *row&lost)
		*row &^= lost
		rest &= rest - 1
	}
	rest = b.columns
	for _, lost := range byColumn {
		back[(int(b.word)<<6+bits.TrailingZeros64(rest))*wordsX+int(t.word)] &^= lost
		rest &= rest - 1
	}
}

// ownEdge readies an edge to lose pairs, or is false if its table cannot be copied within the budget.
func (f *filter) ownEdge(id Arc) bool {
	s := f.state
	if !s.copied[id.Edge()] {
		bytes := 8 * int64(len(s.rows[id])+len(s.rows[id.Reverse()]))
		if bytes > f.Budget {
			f.overBudget = true
			return false
		}
		f.Budget -= bytes
		s.own(id.Edge())
	}
	if !s.stale[id] {
		f.edges = append(f.edges, id)
		s.markEdgeStale(id)
		s.cut = append(s.cut, int32(id.Edge()))
	}
	return true
}
