package random

import "github.com/tristl/tristl/stl"

const (
	longestAgo = 3
	// MostLag is how many ticks the terms of an atom can look back, since they are nested two deep.
	MostLag = 2 * longestAgo
)

// Expr returns an expression whose operators are nested no deeper than depth.
func (m *Maker) Expr(depth int) stl.Expr {
	roll := m.Intn(6)
	switch {
	case depth > 0 && roll < 2:
		rare := Pick(m.Rand, stl.Exp, stl.Log, stl.Floor, stl.Sin, stl.Cos)
		build := Pick(m.Rand, stl.Neg, stl.Abs, stl.Sqrt, stl.Delta, stl.Delta, m.ago, m.ago, m.ago, rare)
		return build(m.Expr(depth - 1))
	case depth > 0 && roll < 4:
		build := Pick(m.Rand, stl.Add, stl.Sub, stl.Mul, stl.Div, stl.Min, stl.Max, stl.Pow, stl.Atan2, stl.Mod)
		return build(m.Expr(depth-1), m.Expr(depth-1))
	case m.oneIn(3):
		return stl.Number(Pick(m.Rand, -1, 0, 0.5, 2))
	default:
		return stl.Signal(Pick(m.Rand, Names...))
	}
}

func (m *Maker) ago(x stl.Expr) stl.Expr { return stl.Ago(m.Int63n(longestAgo+1), x) }
