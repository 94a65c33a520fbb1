package legacy

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/stl"
)

// A gauge holds a number, and the verdict of comparing it with a threshold.
type gauge struct {
	Value        float64
	threshold    float64
	above, level Choice // the verdicts there; below the threshold every Atom fails
	out          Output
}

// set takes the next number. With a NaN, none of the three tests holds.
func (g *gauge) set(x float64) News {
	verdict, level, above := Undecided, g.level, g.above
	if x < g.threshold {
		verdict = Fails
	}
	if x >= g.threshold {
		verdict = level
	}
	if x > g.threshold {
		verdict = above
	}
	before := Choice(g.out[0])
	g.Value = x
	g.out.Set(verdict)
	return News(before ^ verdict)
}

func (g *gauge) inUse() bool { return g.level != 0 }

// A comparison is an Atom with a gauge of its own.
type comparison struct {
	x, y *Term
	gauge
}

// Compare returns where [Inputs.Read] leaves the verdict of an Atom.
func (p *Plan) Compare(n *Node) *Output {
	// Most signals are compared with one number, and their own gauge does that as they are read.
	g := &n.X.gauge
	if n.X.op != stl.OpSignal || n.Y.op != stl.OpNumber || g.inUse() {
		c := memory.New(p.budget, comparison{x: n.X, y: n.Y})
		g, p.comparisons = &c.gauge, append(p.comparisons, c)
	}
	g.threshold, g.above, g.level = n.Y.Value, Holds, Holds
	switch n.Comparison {
	case stl.OpEqual:
		g.above = Fails
	case stl.OpGreater:
		g.level = Fails
	}
	return &g.out
}
