package check

import (
	"errors"
	"math"
	"slices"

	"github.com/tristl/tristl/examples/stlcheck/internal/explain"
	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

var (
	certain  = observer.Range{Lo: math.Inf(1), Hi: math.Inf(1)}
	anything = observer.Range{Lo: math.Inf(-1), Hi: math.Inf(1)}
)

func negate(r observer.Range) observer.Range { return observer.Range{Lo: -r.Hi, Hi: -r.Lo} }

func least(a, b observer.Range) observer.Range {
	return observer.Range{Lo: min(a.Lo, b.Lo), Hi: min(a.Hi, b.Hi)}
}

func greatest(a, b observer.Range) observer.Range { return negate(least(negate(a), negate(b))) }

// A gauge finds the margin of a requirement. An observer.Margin needs memory
// for its windows, so the outermost always and eventually, whose windows may
// be endless, are folded here from the margins of their operands.
type gauge struct {
	sweeps []*sweep // none if the requirement is yes-or-no, and its verdict says it all
	err    error
}

// A sweep finds the least margin of a formula in a window.
type sweep struct {
	of     stl.Formula // the part of the requirement that it stands for
	margin *observer.Margin[[]float64]
	window ticks.Range
	next   int64 // the first tick whose margin is not final
	worst  Margin
}

func newGauge(c *Checker, f stl.Formula) *gauge {
	g := &gauge{}
	if slices.ContainsFunc(explain.Walk(f), hasMargin) {
		g.err = g.add(c, f, map[stl.Formula]bool{})
	}
	if g.err != nil {
		g.sweeps = nil
	}
	return g
}

func hasMargin(f stl.Formula) bool {
	return slices.Contains([]stl.Op{stl.OpLess, stl.OpLessEqual, stl.OpGreater, stl.OpGreaterEqual}, f.Op())
}

// add makes a sweep for each part of f that is outside every temporal operator.
func (g *gauge) add(c *Checker, f stl.Formula, seen map[stl.Formula]bool) (err error) {
	if seen[f] {
		return nil
	}
	seen[f] = true
	s, swept := &sweep{of: f, worst: Margin{Range: certain, Tick: -1}}, f
	switch f.Op() {
	case stl.OpNot, stl.OpAnd, stl.OpOr, stl.OpImplies, stl.OpIff:
		for _, operand := range f.Operands() {
			if err := g.add(c, operand, seen); err != nil {
				return err
			}
		}
		return nil
	case stl.OpAlways:
		s.window, swept = explain.Window(f), f.Operands()[0]
	case stl.OpEventually:
		s.window, swept = explain.Window(f), stl.Not(f.Operands()[0])
	}
	s.margin, err = observer.NewMargin(swept, c.columns, c.options.Observer...)
	g.sweeps = append(g.sweeps, s)
	return err
}

func (g *gauge) step(row []float64) {
	for _, s := range g.sweeps {
		if s.next > s.window.To {
			continue
		}
		if tick, r, ok := s.margin.Step(row); ok {
			s.next = tick + 1
			if r.Lo < s.worst.Hi { // or else Hi is not lower either
				s.note(tick, r)
			}
		}
	}
}

func (s *sweep) note(tick int64, r observer.Range) {
	if !s.window.Has(tick) {
		return
	}
	if r.Hi < s.worst.Hi {
		s.worst.Tick = tick
	}
	s.worst.Range = least(s.worst.Range, r)
}

// longestWait bounds the missing rows that finish steps through, and so its time.
const longestWait = 1 << 26

// finish takes in the ticks that are still open, with every row to come missing.
// For the worst margin so far, they count only where they are sure to be worse.
func (s *sweep) finish(now int64, missing []float64, soFar bool) Margin {
	soFar = soFar && s.next > s.window.From
	for wait := 0; s.next <= min(now, s.window.To) && wait < longestWait; wait++ {
		if tick, r, ok := s.margin.Step(missing); ok {
			s.next = tick + 1
			if !soFar || r.Hi < s.worst.Hi {
				s.note(tick, r)
			}
		}
	}
	if !soFar && s.next <= s.window.To {
		s.worst.Lo = anything.Lo
	}
	return s.worst
}

// read returns the margin at the end of the log, given its last tick and a row of missing samples.
func (g *gauge) read(r Result, now int64, missing []float64) Margin {
	switch {
	case errors.Is(g.err, observer.ErrMemoryLimit):
		return Margin{Tick: -1, Unavailable: "its windows need more memory than the limit"}
	case g.err != nil:
		return Margin{Tick: -1, Unavailable: g.err.Error()}
	case len(g.sweeps) == 0:
		return yesOrNo(r)
	case r.EveryTick:
		return g.sweeps[0].finish(now, missing, r.endless())
	}
	parts := map[stl.Formula]observer.Range{}
	for _, s := range g.sweeps {
		if parts[s.of] = s.finish(now, missing, false).Range; s.of.Op() == stl.OpEventually {
			parts[s.of] = negate(parts[s.of])
		}
	}
	return Margin{Range: combine(r.Formula, parts), Tick: -1}
}

// yesOrNo returns the margin of a requirement that compares no sizes.
func yesOrNo(r Result) Margin {
	switch r.Outcome {
	case Violated:
		return Margin{Range: negate(certain), Tick: -1}
	case Undecided:
		return Margin{Range: anything, Tick: -1}
	default:
		return Margin{Range: certain, Tick: -1}
	}
}

// combine returns the margin of f from those of its parts, to which it adds.
func combine(f stl.Formula, parts map[stl.Formula]observer.Range) observer.Range {
	if r, ok := parts[f]; ok {
		return r
	}
	operands := f.Operands()
	r := combine(operands[0], parts)
	if f.Op() == stl.OpNot {
		r = negate(r)
	}
	for _, operand := range operands[1:] {
		switch s := combine(operand, parts); f.Op() {
		case stl.OpAnd:
			r = least(r, s)
		case stl.OpOr:
			r = greatest(r, s)
		case stl.OpImplies:
			r = greatest(negate(r), s)
		default:
			r = least(greatest(negate(r), s), greatest(negate(s), r))
		}
	}
	parts[f] = r
	return r
}
