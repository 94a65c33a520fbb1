package check

import (
	"fmt"
	"slices"

	"github.com/tristl/tristl/examples/stlcheck/internal/explain"
	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// A premise watches the left side of an implication, at the ticks that matter
// to the requirement: by a Monitor if that is tick 0 alone, or else by a Stream.
type premise struct {
	implication stl.Formula
	matters     ticks.Range
	monitor     *observer.Monitor[[]float64]
	stream      *observer.Stream[[]float64]
}

// premises are those that have not held yet.
type premises []premise

// newPremises returns the premises of f, and a warning for each that it cannot watch.
func newPremises(c *Checker, f stl.Formula) (all premises, warnings []string) {
	reach := explain.Reach(f)
	for _, g := range explain.Walk(f) {
		if g.Op() != stl.OpImplies {
			continue
		}
		var err error
		p := premise{implication: g, matters: reach[g]}
		if p.matters == (ticks.Range{}) {
			p.monitor, err = observer.NewMonitor(g.Operands()[0], c.columns, c.options.Observer...)
		} else {
			p.stream, err = observer.NewStream(g.Operands()[0], c.columns, c.options.Observer...)
		}
		if err != nil {
			warnings = append(warnings, fmt.Sprintf("there is too little memory to tell whether the premise “%s” ever held",
				explain.Label(g.Operands()[0])))
			continue
		}
		all = append(all, p)
	}
	return all, warnings
}

func (all *premises) step(row []float64) {
	*all = slices.DeleteFunc(*all, func(p premise) bool { return p.holds(row) })
}

func (p premise) holds(row []float64) bool {
	if p.monitor != nil {
		return p.monitor.Step(row) == kleene.True
	}
	return slices.ContainsFunc(p.stream.Step(row), func(s observer.Span) bool {
		return s.Verdict == kleene.True && s.From <= p.matters.To && s.To >= p.matters.From
	})
}

func (all premises) warnings() (warnings []string) {
	for _, p := range all {
		fate := "never held"
		switch {
		case p.monitor != nil && p.monitor.Verdict().IsUnknown():
			fate = "was never known to hold"
		case p.monitor != nil:
			fate += " at tick 0, the only one that counts without an always"
		case p.matters.From > 0 || p.matters.To < ticks.Forever/2:
			fate += " within its window"
		}
		sides := p.implication.Operands()
		warnings = append(warnings, fmt.Sprintf("the premise “%s” %s, so “%s” was not tested",
			explain.Label(sides[0]), fate, explain.Label(sides[1])))
	}
	return warnings
}
