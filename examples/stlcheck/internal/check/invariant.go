package check

import (
	"fmt"
	"slices"

	"github.com/tristl/tristl/examples/stlcheck/internal/explain"
	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
)

// An invariant judges an outermost always by its operand at each tick of the window.
type invariant struct {
	*requirement
	checker   *Checker
	stream    *observer.Stream[[]float64]
	window    ticks.Range
	waiting   int64 // the ticks of the window that the stream has not reported
	trueTicks int64
	alerted   ticks.Range // the stretch that Alert last heard of
	stroke    ticks.Range // not on the ribbon yet, since it may go on
	mark      Marks       // of the stroke
}

func newInvariant(c *Checker, r *requirement) (judge, error) {
	stream, err := observer.NewStream(r.Formula.Operands()[0], c.columns, c.options.Observer...)
	window := explain.Window(r.Formula)
	return &invariant{requirement: r, checker: c, stream: stream, window: window, waiting: window.To - window.From + 1}, err
}

func (v *invariant) step(row []float64) {
	if v.waiting == 0 {
		return
	}
	for _, span := range v.stream.Step(row) {
		from, to := max(span.From, v.window.From), min(span.To, v.window.To)
		if from > to {
			continue
		}
		v.waiting -= to - from + 1
		switch span.Verdict {
		case kleene.True:
			v.trueTicks += to - from + 1
			v.draw(from, to, True)
		case kleene.False:
			v.violate(from, to)
		default:
			v.doubt(from, to)
		}
	}
	if v.waiting == 0 {
		v.explainer.Close()
		if v.FalseTicks+v.GapTicks == 0 {
			v.Outcome, v.DecidedAt = Satisfied, v.checker.now
		}
	}
}

func (v *invariant) draw(from, to int64, mark Marks) {
	if mark != v.mark || from != v.stroke.To+1 {
		v.Ribbon.Add(v.stroke.From, v.stroke.To, v.mark)
		v.stroke.From, v.mark = from, mark
	}
	v.stroke.To = to
}

func (v *invariant) violate(from, to int64) {
	if alert := v.checker.options.Alert; alert != nil {
		v.alert(alert, from, to)
	}
	if v.FalseTicks == 0 {
		v.Outcome, v.DecidedAt = Violated, v.checker.now
	}
	v.FalseTicks += to - from + 1
	v.draw(from, to, False)
	v.explain(from, to)
}

// alert tells of False ticks, unless they only prolong the last stretch.
func (v *invariant) alert(alert func(string, Violation), from, to int64) {
	if v.FalseTicks > 0 && from == v.alerted.To+1 {
		v.alerted.To = to
		return
	}
	v.alerted = ticks.Range{From: from, To: to}
	violation := v.checker.violation(from, to)
	if v.FalseTicks == 0 {
		violation.Why = v.explainer.Why(from)
	}
	alert(v.Name, violation)
}

// explain keeps the earliest stretches. An earlier tick may be decided after a later one.
func (v *invariant) explain(from, to int64) {
	i := len(v.Explained)
	for i > 0 && v.Explained[i-1].Tick > from {
		i--
	}
	switch further := v.checker.options.Further; {
	case i > 0 && v.Explained[i-1].Last+1 == from:
		i--
		v.Explained[i].Last = to
	case i <= further:
		violation := v.checker.violation(from, to)
		violation.Why = v.explainer.Why(from)
		v.Explained = slices.Insert(v.Explained, i, violation)
	default:
		return
	}
	if i+1 < len(v.Explained) && v.Explained[i+1].Tick == to+1 {
		v.Explained[i].Last = v.Explained[i+1].Last
		v.Explained = slices.Delete(v.Explained, i+1, i+2)
	}
	v.Explained = v.Explained[:min(len(v.Explained), v.checker.options.Further+1)]
}

func (v *invariant) doubt(from, to int64) {
	if v.GapTicks == 0 || from < v.FirstGap {
		v.FirstGap = from
	}
	v.GapTicks += to - from + 1
	v.draw(from, to, Gap)
}

func (v *invariant) finish() {
	v.countPending()
	v.Ribbon.Add(v.stroke.From, v.stroke.To, v.mark)
	switch {
	case v.Outcome != Undecided:
	case !v.endless():
		if v.checker.now < v.window.To {
			v.Warnings = append(v.Warnings, fmt.Sprintf("the window runs to tick %d, past the end of the log", v.Formula.Interval().Hi))
		}
	case v.GapTicks == 0 && v.checker.now >= 0:
		v.Outcome = Held
		if v.trueTicks == 0 {
			v.Warnings = append(v.Warnings, "the log is too short to decide any tick, so nothing was tested")
		}
	}
}

// countPending counts the ticks that are still open. One at which a gap may
// already hide a violation is in doubt, though its horizon has not passed.
func (v *invariant) countPending() {
	var pending ticks.Set
	for _, span := range v.stream.Pending() {
		pending = pending.Append(max(span.From, v.window.From), min(span.To, v.window.To))
	}
	if len(pending) == 0 {
		return
	}
	doubted := v.explainer.Doubted()
	for _, r := range pending.Intersect(doubted) {
		v.doubt(r.From, r.To)
	}
	for _, r := range pending.Minus(doubted) {
		v.OpenTicks += r.To - r.From + 1
		v.draw(r.From, r.To, Open)
	}
}
