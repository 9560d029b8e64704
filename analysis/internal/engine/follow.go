package engine

// followers finds variables whose checks would only repeat those of another, as
// in a chain of equalities.
//
// Where an edge pairs the values of two variables one to one, the checks of two
// partners are the same, and arc consistency removes a value with its partner. So
// one variable of each such group does for the values of all. The others need
// checks only if they could lose pairs, which a value with one partner cannot.
func (s *State) followers(level Level) []bool {
	follows := make([]bool, len(s.sizes))
	if level == SCPC {
		return follows // Its checks see no further than the neighbours.
	}
	grouped := make([]bool, len(s.sizes))
	var group []int32
	for first := range int32(len(s.sizes)) {
		if grouped[first] || s.sizes[first] == 1 {
			continue
		}
		group, grouped[first] = append(group[:0], first), true
		led := false
		for i := 0; i < len(group); i++ {
			x := group[i]
			for _, a := range s.arcs[x] {
				if a.conflicts < s.sizes[x]-1 {
					break // Every value of the target has several partners.
				}
				if !grouped[a.target] && s.sizes[a.target] == s.sizes[x] && s.isFunction(x, a) {
					group, grouped[a.target] = append(group, a.target), true
				}
			}
			follows[x] = len(group) > 1 && (level == SAC || s.hasOnlyFunctions(x))
			led = led || !follows[x]
		}
		follows[first] = follows[first] && led
	}
	return follows
}

func (s *State) hasOnlyFunctions(x int32) bool {
	for _, a := range s.arcs[x] {
		if !s.isFunction(x, a) {
			return false
		}
	}
	return true
}

// isFunction reports whether an arc leaves each value of its source a single partner.
func (s *State) isFunction(x int32, a outArc) bool {
	target, rows := s.Domain(int(a.target)), s.rows[a.id]
	for value := range s.Domain(int(x)).All() {
		if target.CountCommon(rows[value*len(target):]) > 1 {
			return false
		}
	}
	return true
}
