package xcsp

// separatorEdits puts a "|" after each tuple that lacks one.
func (r *Relation) separatorEdits() []Edit {
	var edits []Edit
	return edits
}
func (d *Domain) sortEdits() []Edit                                  { return nil }
func (in *Instance) sortTuples(r *Relation) []Edit                   { return nil }
func (in *Instance) dropTuples(r *Relation, f func(int) bool) []Edit { return nil }
func (in *Instance) removeDefinition(e Element) []Edit               { return nil }
