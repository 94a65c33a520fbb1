package compile

// ProbedSlots say where a run has the value of one expression of the probe.
type ProbedSlots struct {
	Expr      int // This is its index in the probe.
	Value     int
	Low, High int // These slots have the ends of its range. They equal Value if it has no range.
}

// findProbedSlots returns the slots of each expression of the probe, or nil if there is no probe.
func (s *Spec) findProbedSlots() []ProbedSlots {
	if s.Options.Probe == nil {
		return nil
	}
	var slots []ProbedSlots
	for i, e := range s.Options.Probe.Exprs {
		term := s.Plan.TermOf(e)
		if term == nil {
			continue // The run does not compute it.
		}
		low, high := term.Range()
		slots = append(slots, ProbedSlots{
			Expr:  i,
			Value: s.Evaluator.Slot(term),
			Low:   s.Evaluator.Slot(low),
			High:  s.Evaluator.Slot(high),
		})
	}
	return slots
}
