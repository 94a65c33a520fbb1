package check

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// A single judges a requirement that has one verdict: that of tick 0.
type single struct {
	*requirement
	checker *Checker
	monitor *observer.Monitor[[]float64]
	settled bool // the verdict can no longer change
}

func newSingle(c *Checker, r *requirement) (judge, error) {
	monitor, err := observer.NewMonitor(r.Formula, c.columns, c.options.Observer...)
	return &single{requirement: r, checker: c, monitor: monitor}, err
}

func (s *single) step(row []float64) {
	if s.settled {
		return
	}
	horizon, bounded := s.Formula.Horizon()
	switch verdict := s.monitor.Step(row); {
	case verdict == kleene.True:
		s.Outcome, s.DecidedAt = Satisfied, s.checker.now
	case verdict == kleene.False:
		s.violate()
	case bounded && s.checker.now == horizon:
		s.GapTicks = 1
	default:
		return
	}
	s.settled = true
	s.explainer.Close()
}

func (s *single) violate() {
	s.Outcome, s.DecidedAt, s.FalseTicks = Violated, s.checker.now, 1
	violation := s.checker.violation(0, 0)
	violation.Why = s.explainer.Why(0)
	s.Explained = []Violation{violation}
	if alert := s.checker.options.Alert; alert != nil {
		alert(s.Name, violation)
	}
}

func (s *single) finish() {
	switch now := s.checker.now; {
	case now < 0:
	case s.Outcome == Satisfied:
		s.drawDecision(True)
	case s.Outcome == Violated:
		s.drawDecision(False)
	case s.settled || s.explainer.Doubted().Next(0).From == 0:
		s.GapTicks = 1
		s.Ribbon.Add(0, now, Gap)
	default:
		s.OpenTicks = 1
		s.Ribbon.Add(0, now, Open)
		if _, bounded := s.Formula.Horizon(); !bounded && s.Formula.Op() != stl.OpEventually {
			s.Warnings = append(s.Warnings, "it has no upper bound, and only a requirement that starts with always can count as held")
		}
	}
}

func (s *single) drawDecision(mark Marks) {
	if s.DecidedAt > 0 {
		s.Ribbon.Add(0, s.DecidedAt-1, Open)
	}
	s.Ribbon.Add(s.DecidedAt, s.checker.now, mark)
}
