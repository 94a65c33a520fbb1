// Package random makes formulas and traces for property tests. Only tests import it.
package random

import (
	"math/rand"
	"time"

	"github.com/tristl/tristl/stl"
)

// Names are the numeric signals of every formula and trace. There is also a text signal, "m": see [TextOf].
var Names = []string{"p", "q", "x"}

// A Shape says which formulas to make.
type Shape struct {
	Bounds      []int64 // The bounds of temporal operators are picked from these.
	EndlessPast bool    // A past operator may have no upper bound.
	OnlyPast    bool    // No new operator looks ahead.
	Text        bool    // An atom may compare the signal "m" with text.

	// Aggregates lets an atom have an aggregate, or sampled, rate, bit or a function of several operands.
	// Such an atom may look back without a bound, whatever EndlessPast and [MostLag] say.
	Aggregates bool
	// Period is the period of each rate, duration and integral. The default is a second.
	Period time.Duration
}

// A Maker makes formulas. A formula may repeat parts of itself and of earlier ones, so that plans share nodes.
type Maker struct {
	Shape
	*rand.Rand
	made []stl.Formula
}

// Pick returns one of the choices. A choice that is listed twice is twice as likely.
func Pick[T any](r *rand.Rand, choices ...T) T { return choices[r.Intn(len(choices))] }

// oneIn returns true with a chance of one in n.
func (m *Maker) oneIn(n int) bool { return m.Intn(n) == 0 }

// A family is some operators that take the same arguments.
type family uint8

const (
	prefix       family = iota // not, next, prev, rise and fall
	junction                   // and, or
	implication                // -> and <->
	futureWindow               // eventually and always
	futureChain                // the untils and unless
	pastWindow                 // once and historically
	pastChain                  // the sinces
)

// A family is listed more often to make it more likely.
var (
	allFamilies = []family{
		prefix, junction, implication, implication, futureWindow, futureWindow, futureWindow,
		futureChain, futureChain, pastWindow, pastChain, pastChain,
	}
	pastFamilies = []family{junction, implication, pastWindow, pastChain}
)

// Formula returns a formula with a bounded horizon. Its new operators are nested no deeper than depth.
func (m *Maker) Formula(depth int) stl.Formula {
	if len(m.made) > 0 && m.oneIn(10) {
		return Pick(m.Rand, m.made...)
	}
	if depth == 0 || m.oneIn(8) {
		return m.Atom()
	}
	chosen := Pick(m.Rand, allFamilies...)
	if m.OnlyPast {
		chosen = Pick(m.Rand, pastFamilies...)
	}
	f := m.operator(chosen, depth)
	m.made = append(m.made, f)
	return f
}

// operator returns a formula whose outermost operator is of one family.
func (m *Maker) operator(of family, depth int) stl.Formula {
	operand := func() stl.Formula { return m.Formula(depth - 1) }
	switch of {
	case prefix:
		build := Pick(m.Rand, stl.Not, stl.Next, stl.Prev, stl.Rise, stl.Fall)
		return build(operand())
	case junction:
		build := Pick(m.Rand, stl.And, stl.Or)
		return build(operand(), operand(), m.Atom())
	case implication:
		build := Pick(m.Rand, stl.Implies, stl.Implies, stl.Iff)
		return build(operand(), operand())
	case futureWindow:
		build := Pick(m.Rand, stl.Eventually, stl.Always)
		return build(m.Interval(false), operand())
	case futureChain:
		build := Pick(m.Rand, stl.Until, stl.Until, stl.UntilExcl, stl.UntilExcl, stl.Unless)
		return build(m.Interval(false), operand(), operand())
	case pastWindow:
		build := Pick(m.Rand, stl.Once, stl.Historically)
		return build(m.Interval(m.EndlessPast), operand())
	default:
		build := Pick(m.Rand, stl.Since, stl.SinceExcl)
		return build(m.Interval(m.EndlessPast), operand(), operand())
	}
}

// Interval returns an interval between two of the Bounds. If mayBeEndless is set, it may have no upper bound.
func (m *Maker) Interval(mayBeEndless bool) stl.Interval {
	a, b := Pick(m.Rand, m.Bounds...), Pick(m.Rand, m.Bounds...)
	if mayBeEndless && m.oneIn(4) {
		return stl.From(min(a, b))
	}
	return stl.Between(min(a, b), max(a, b))
}

// Atom returns a formula that has no formula as an operand, or the negation of one.
func (m *Maker) Atom() stl.Formula {
	if m.Aggregates && m.oneIn(2) {
		return m.aggregateAtom(aggregateDepth)
	}
	return m.plainAtom()
}

func (m *Maker) comparison() func(x, y stl.Expr) stl.Formula {
	return Pick(m.Rand, stl.Less, stl.LessEqual, stl.Greater, stl.GreaterEqual, stl.Equal, stl.NotEqual)
}

// plainAtom is Atom for a Shape without Aggregates.
func (m *Maker) plainAtom() stl.Formula {
	compare := m.comparison()
	roll := m.Intn(18)
	switch {
	case roll == 0:
		return Pick(m.Rand, stl.True(), stl.False())
	case roll <= 2:
		return compare(m.Expr(2), m.Expr(1))
	case roll <= 7:
		return compare(stl.Signal(Pick(m.Rand, "x", "x", "p")), stl.Number(Pick(m.Rand, 0, 0.5, 1)))
	case roll <= 9:
		return stl.Not(stl.Flag(Pick(m.Rand, "p", "q")))
	case roll == 10:
		return stl.Missing(Pick(m.Rand, Names...))
	case roll <= 12 && m.Text:
		compareText := Pick(m.Rand, stl.Equal, stl.NotEqual)
		return compareText(stl.Signal("m"), stl.Text(Pick(m.Rand, "HIGH", "LOW", "never")))
	default:
		return stl.Flag(Pick(m.Rand, "p", "q"))
	}
}
