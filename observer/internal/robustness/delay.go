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

// delayBlock is delay for a block of ticks.
func (s *operatorState) delayBlock(ring []margin, in, out column) {
	lo, negHi := out.split(out.len())
	inLo, inNegHi := in.split(len(lo))
	next := s.next
	for i := range lo {
		oldest := ring[next]
		ring[next] = margin{lo: inLo[i], negHi: inNegHi[i]}
		lo[i], negHi[i] = oldest.lo, oldest.negHi
		next++
		if next == len(ring) {
			next = 0
		}
	}
	s.next = next
}
