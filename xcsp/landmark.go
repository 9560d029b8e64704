package xcsp

import "sort"

// landmarkInterval is the number of tuples between two landmarks.
const landmarkInterval = 1024

// landmark is a place between two tuples from which a scan can start, so that a
// hover need not read megabytes of tuples. The zero value is the start of the list.
type landmark struct {
	tuple  int // The position of the next tuple.
	at     int // The offset in the relation's character data.
	offset int // The offset in the text, from the start of the relation's content.
}

func (r *Relation) lastLandmark(isPast func(landmark) bool) landmark {
	landmarks := r.facts.landmarks
	if i := sort.Search(len(landmarks), func(i int) bool { return isPast(landmarks[i]) }); i > 0 {
		return landmarks[i-1]
	}
	return landmark{}
}

func (r *Relation) landmarkAtOffset(offset int) landmark {
	offset -= r.Element.Content().Start
	return r.lastLandmark(func(l landmark) bool { return l.offset > offset })
}

func (r *Relation) landmarkAtTuple(tuple int) landmark {
	return r.lastLandmark(func(l landmark) bool { return l.tuple > tuple })
}
