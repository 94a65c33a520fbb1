package robustness

// since takes the next tick of "guard since_excl trigger", with no bounds, and returns its margin.
// It holds if the trigger holds now, or if the guard holds now and it held a tick ago.
func (s *operatorState) since(guard, trigger margin) margin {
	s.lastSince = trigger.or(guard.and(s.lastSince))
	return s.lastSince
}

// sinceBlock is since for a block of ticks. It writes the "and" of its margin and of limit,
// which saves a since with a bound a second pass. The limit may be the column out itself.
func (s *operatorState) sinceBlock(guard, trigger, limit, out column) {
	lo, negHi := out.split(out.len())
	guardLo, guardNegHi := guard.split(len(lo))
	triggerLo, triggerNegHi := trigger.split(len(lo))
	limitLo, limitNegHi := limit.split(len(lo))
	last := s.lastSince
	for i := range lo {
		continued := margin{lo: guardLo[i], negHi: guardNegHi[i]}.and(last)
		last = margin{lo: triggerLo[i], negHi: triggerNegHi[i]}.or(continued)
		m := last.and(margin{lo: limitLo[i], negHi: limitNegHi[i]})
		lo[i], negHi[i] = m.lo, m.negHi
	}
	s.lastSince = last
}
