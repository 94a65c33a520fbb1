package robustness

// since takes the next tick of "guard since_excl trigger", with no bounds, and returns its margin.
// It holds if the trigger holds now, or if the guard holds now and it held a tick ago.
func (s *operatorState) since(guard, trigger margin) margin {
	s.lastSince = trigger.or(guard.and(s.lastSince))
	return s.lastSince
}
