// Package random makes formulas and traces for property tests. Nothing else imports it.
package random

import (
	"math/rand"

	"github.com/tristl/tristl/stl"
)

// Names are the numeric signals of every formula and trace. The signal "m" is [TextOf] x.
var Names = []string{"p", "q", "x"}

// A Shape says which formulas to make.
type Shape struct {
	Bounds      []int64
	EndlessPast bool
	OnlyPast    bool
	Text        bool
}

// A Maker makes formulas, which may share operands with themselves and with earlier ones.
type Maker struct {
	Shape
	*rand.Rand
	made []stl.Formula
}

// Pick returns one of the choices.
func Pick[T any](r *rand.Rand, choices ...T) T { return choices[r.Intn(len(choices))] }

// Formula returns one with a bounded horizon.
func (m *Maker) Formula(depth int) stl.Formula {
	if len(m.made) > 0 && m.Intn(10) == 0 {
		return Pick(m.Rand, m.made...)
	}
	if depth == 0 || m.Intn(8) == 0 {
		return m.Atom()
	}
	var f stl.Formula
	kind := m.Intn(12)
	if m.OnlyPast {
		kind = Pick(m.Rand, 1, 2, 9, 10)
	}
	switch sub := func() stl.Formula { return m.Formula(depth - 1) }; kind {
	case 0:
		f = Pick(m.Rand, stl.Not, stl.Next, stl.Prev, stl.Rise, stl.Fall)(sub())
	case 1:
		f = Pick(m.Rand, stl.And, stl.Or)(sub(), sub(), m.Atom())
	case 2, 3:
		f = Pick(m.Rand, stl.Implies, stl.Implies, stl.Iff)(sub(), sub())
	case 4, 5, 6:
		f = Pick(m.Rand, stl.Eventually, stl.Always)(m.Interval(false), sub())
	case 7, 8:
		f = Pick(m.Rand, stl.Until, stl.Until, stl.UntilExcl, stl.UntilExcl, stl.Unless)(m.Interval(false), sub(), sub())
	case 9:
		f = Pick(m.Rand, stl.Once, stl.Historically)(m.Interval(m.EndlessPast), sub())
	default:
		f = Pick(m.Rand, stl.Since, stl.SinceExcl)(m.Interval(m.EndlessPast), sub(), sub())
	}
	m.made = append(m.made, f)
	return f
}

// Interval returns two of the bounds.
func (m *Maker) Interval(mayBeEndless bool) stl.Interval {
	a, b := Pick(m.Rand, m.Bounds...), Pick(m.Rand, m.Bounds...)
	if mayBeEndless && m.Intn(4) == 0 {
		return stl.From(min(a, b))
	}
	return stl.Between(min(a, b), max(a, b))
}

// Atom returns a formula with no operands, or the negation of one.
func (m *Maker) Atom() stl.Formula {
	compare := Pick(m.Rand, stl.Less, stl.LessEqual, stl.Greater, stl.GreaterEqual, stl.Equal, stl.NotEqual)
	switch roll := m.Intn(18); {
	case roll == 0:
		return Pick(m.Rand, stl.True(), stl.False())
	case roll <= 2:
		return compare(m.expr(2), m.expr(1))
	case roll <= 7:
		return compare(stl.Signal(Pick(m.Rand, "x", "x", "p")), stl.Number(Pick(m.Rand, 0, 0.5, 1)))
	case roll <= 9:
		return stl.Not(stl.Flag(Pick(m.Rand, "p", "q")))
	case roll == 10:
		return stl.Missing(Pick(m.Rand, Names...))
	case roll <= 12 && m.Text:
		return Pick(m.Rand, stl.Equal, stl.NotEqual)(stl.Signal("m"), stl.Text(Pick(m.Rand, "HIGH", "LOW", "never")))
	default:
		return stl.Flag(Pick(m.Rand, "p", "q"))
	}
}

// MostLag is how far back the terms of an atom can look.
const MostLag = 6

func (m *Maker) expr(depth int) stl.Expr {
	ago := func(x stl.Expr) stl.Expr { return stl.Ago(m.Int63n(MostLag/2+1), x) }
	switch roll := m.Intn(6); {
	case depth > 0 && roll < 2:
		return Pick(m.Rand, stl.Neg, stl.Abs, stl.Sqrt, stl.Delta, stl.Delta, ago, ago, ago,
			Pick(m.Rand, stl.Exp, stl.Log, stl.Floor, stl.Sin, stl.Cos))(m.expr(depth - 1))
	case depth > 0 && roll < 4:
		return Pick(m.Rand, stl.Add, stl.Sub, stl.Mul, stl.Div, stl.Min, stl.Max, stl.Pow, stl.Atan2, stl.Mod)(m.expr(depth-1), m.expr(depth-1))
	case m.Intn(3) == 0:
		return stl.Number(Pick(m.Rand, -1, 0, 0.5, 2))
	default:
		return stl.Signal(Pick(m.Rand, Names...))
	}
}
