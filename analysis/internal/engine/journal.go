package engine

// Journal records removals in order.
type Journal struct{}

func (j *Journal) observe(*propagator)   {}
func (j *Journal) beginBatch()           {}
func (j *Journal) recordPairs(lostPairs) {}
