package lustre_test

import (
	"math/rand"
	"time"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/stl"
)

var comparisons = []func(x, y stl.Expr) stl.Formula{
	stl.Less, stl.LessEqual, stl.Greater, stl.GreaterEqual, stl.Equal, stl.NotEqual,
}

// A generator makes formulas of the paper's kind. Its numbers are small
// halves, on which float64 does not round.
type generator struct{ *rand.Rand }

func pick[T any](g generator, choices ...T) T { return choices[g.Intn(len(choices))] }

func (g generator) value() float64 { return pick(g, -1.5, -0.5, 0, 0, 0.5, 1) }

func (g generator) trace(ticks int, signals ...string) explicit.Trace {
	trace := explicit.Trace{}
	for _, name := range signals {
		for range ticks {
			trace[name] = append(trace[name], g.value())
		}
	}
	return trace
}

func (g generator) expr(depth int) stl.Expr {
	if depth == 0 {
		return pick(g, stl.Signal("x"), stl.Signal("y"), stl.Number(g.value()))
	}
	x, y := g.expr(depth-1), g.expr(g.Intn(depth))
	if g.Intn(3) == 0 {
		z := g.expr(0)
		return pick(g, g.total(x), g.total(x), g.total(x), stl.Rate("x", period), stl.First(x), stl.Last(x),
			stl.MinOver(g.window(0), x), stl.MaxOver(g.window(0), x),
			stl.MinOf(x, y, z), stl.MaxOf(x, y, z), stl.SumOf(x, y, z), stl.MeanOf(x, y, z, z))
	}
	return pick(g, stl.Neg(x), stl.Abs(x), stl.Delta(x), stl.Ago(g.Int63n(4), x), stl.Pow(x, stl.Number(pick(g, 1.0, 2, 3))),
		stl.Div(x, stl.Number(pick(g, 2.0, -0.5))),
		stl.Add(x, y), stl.Sub(x, y), stl.Mul(x, y), stl.Min(x, y), stl.Max(x, y))
}

const period = 500 * time.Millisecond

func (g generator) window(lo int64) stl.Interval {
	return pick(g, stl.From(lo), stl.Between(lo, lo+g.Int63n(4)))
}

func (g generator) condition() stl.Formula {
	p := stl.Flag("p")
	return pick(g, p, stl.Not(p), stl.Rise(p), stl.Less(stl.Signal("y"), stl.Number(0)))
}

// total returns an aggregate that is 0 of no ticks.
func (g generator) total(x stl.Expr) stl.Expr {
	in := pick(g, stl.From(0), g.window(g.Int63n(3)))
	e := pick(g, stl.Count(in, g.condition()), stl.Duration(in, g.condition(), period),
		stl.Sum(in, x), stl.Integral(in, x, period), stl.Increase(in, x))
	if e.Op() != stl.OpIncrease && g.Intn(2) == 0 {
		e = e.Where(g.condition())
	}
	if in == stl.From(0) && g.Intn(2) == 0 {
		e = e.From(g.condition())
	}
	return e
}

func (g generator) connective(f, h stl.Formula, third func() stl.Formula) stl.Formula {
	return pick(g, stl.Not(f), stl.And(f, h), stl.Or(f, h), stl.Implies(f, h), stl.Iff(f, h),
		stl.And(f, stl.Not(h), third()), stl.Or(f, stl.Not(f), third()))
}

func (g generator) atom() stl.Formula {
	if g.Intn(4) == 0 {
		return pick(g, stl.Flag("p"), stl.Flag("p"), stl.Flag("x"), stl.True(), stl.False())
	}
	if g.Intn(8) == 0 {
		// A quotient may be rounded, so it is only compared.
		share := pick(g, stl.Mean(g.window(0), g.expr(1)), stl.Fraction(g.window(0), g.condition()))
		return pick(g, comparisons...)(share, g.expr(0))
	}
	return pick(g, comparisons...)(g.expr(g.Intn(3)), g.expr(0))
}

func (g generator) predicate() stl.Formula {
	return pick(g, g.atom(), g.connective(g.atom(), g.atom(), g.atom), pick(g, stl.Rise, stl.Fall)(pick(g, g.atom(), stl.Not(g.atom()))))
}

func (g generator) operator() stl.Formula {
	a := g.Int63n(4)
	in, f := stl.Between(a, a+g.Int63n(4)), g.predicate()
	return pick(g, stl.Eventually(in, f), stl.Always(in, f), stl.Until(in, f, g.predicate()), stl.Unless(in, f, g.predicate()), stl.Next(f))
}

func (g generator) formula(depth int) stl.Formula {
	if depth == 0 || g.Intn(4) == 0 {
		return pick(g, g.operator, g.operator, g.operator, g.predicate)()
	}
	return g.connective(g.formula(depth-1), g.formula(depth-1), g.operator)
}
