package analysis

// ForgetReplay makes the next reason cost as much as the first.
func (r *Result) ForgetReplay() { r.recorded.Store(nil) }
