package robustness

// delay stores its input in a ring, and returns the input of len(ring) steps ago.
func (s *operatorState) delay(ring []margin, in margin) margin {
	out := ring[s.next]
	ring[s.next] = in
	s.next++
	if s.next == len(ring) {
		s.next = 0
	}
	return out
}
