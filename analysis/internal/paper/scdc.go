package paper

import "slices"

// SCDC1 enforces strong conservative dual consistency by sCDC-1 over AC3rm.
func (n *Network) SCDC1() error {
	p := n.newPropagation(residues)
	p.establish()
	trial := slices.Clone(n.domains)
	for x, unchanged := 0, 0; unchanged < len(n.sizes) && !n.finished(); x = (x + 1) % len(n.sizes) {
		if unchanged++; p.checkVariable(trial, x) {
			unchanged = 1 // The mark.
			p.queue.push(x)
			p.restore()
			p.narrowed.push(x)
			p.undo(trial)
		}
	}
	return n.interruption()
}

// checkVariable makes the singleton checks of x in trial, a copy of the domains.
// It reports whether it removed anything.
func (p *propagation) checkVariable(trial domains, x int) (changed bool) {
	for a := range p.domain(x).All() {
		if p.finished() {
			break
		}
		p.fix(trial, x, a)
		p.queue.push(x)
		p.narrowed.push(x)
		if !p.run(trial) {
			p.remove(x, a)
			changed = true
		} else if p.forbidLost(trial, x, a) {
			changed = true
		}
		p.undo(trial)
	}
	return changed
}

// forbidLost removes the pairs of a with the values that its check has taken from the neighbours.
func (p *propagation) forbidLost(trial domains, x, a int) (changed bool) {
	for _, c := range p.arcs[x] {
		left := p.domainIn(trial, c.to)
		for b := range p.domain(c.to).All() {
			if !left.Has(b) && c.allows(a, b) {
				c.forbid(a, b)
				changed = true
			}
		}
	}
	return changed
}

// undo makes trial equal to the network's domains again.
func (p *propagation) undo(trial domains) {
	for p.narrowed.size > 0 {
		x := p.narrowed.pop()
		copy(p.domainIn(trial, x), p.domain(x))
	}
}
