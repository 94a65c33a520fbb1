package margins

// Adopt goes on from a run of another spec. For each requirement, kept has the index of the
// old one that it goes on from, or -1. The margin of any other is given up, since its past is not known.
func (s *State) Adopt(old *State, kept []int) {
	switch {
	case s.worst == nil || s.terms.Ticks == 0:
		return
	case old.worst == nil:
		s.worst.MarkUnavailable()
	default:
		s.worst.Adopt(old.worst, kept)
	}
}
