package plan

import "github.com/tristl/tristl/observer/internal/memory"

// True returns the constant true.
func (p *Plan) True() Ref { return p.node(Node{Kind: True}) }

// And returns f and g.
func (p *Plan) And(f, g Ref) Ref {
	if f.IsTrue() {
		return g
	}
	return p.node(Node{Kind: And, Left: f, Right: g, Horizon: max(f.Horizon, g.Horizon)})
}

// Or returns f or g.
func (p *Plan) Or(f, g Ref) Ref { return p.And(f.Not(), g.Not()).Not() }

// Until returns f until_excl[a,b] g.
func (p *Plan) Until(a, b int64, f, g Ref) Ref {
	// With a window of one tick, f is never read. It is dropped unless that would shorten the horizon.
	if b == 0 && f.Horizon <= g.Horizon {
		return g
	}
	horizon := memory.Sum(b, max(f.Horizon, g.Horizon))
	return p.node(Node{Kind: Until, Left: f, Right: g, A: a, B: b, Horizon: horizon})
}

// Eventually returns eventually[a,b] f.
func (p *Plan) Eventually(a, b int64, f Ref) Ref { return p.Until(a, b, p.True(), f) }

// Always returns always[a,b] f.
func (p *Plan) Always(a, b int64, f Ref) Ref { return p.Eventually(a, b, f.Not()).Not() }

// FromZero rewrites an Until with A > 0: its left side holds for A ticks, and
// from there on it is an Until with A = 0.
func (p *Plan) FromZero(n *Node) Ref {
	beforeWindow := p.Always(0, n.A-1, n.Left)
	inWindow := p.Until(0, earlierBound(n.B, n.A), n.Left, n.Right)
	return p.And(beforeWindow, p.Eventually(n.A, n.A, inWindow))
}

// Since returns f since_excl[a,b] g.
func (p *Plan) Since(a, b int64, f, g Ref) Ref {
	if b == 0 && f.IsTrue() {
		return g
	}
	if a == 0 {
		return p.node(Node{Kind: Since, Left: f, Right: g, B: b, Horizon: max(f.Horizon, g.Horizon)})
	}
	// A Since node has no lower bound. So this is the one that held a ticks ago, with f at every tick after that.
	earlier := p.Delay(a, p.Since(0, earlierBound(b, a), f, g))
	if f.IsTrue() {
		return earlier
	}
	heldAfter := p.Once(0, a-1, f.Not()).Not()
	return p.And(heldAfter, earlier)
}

// Once returns once[a,b] f.
func (p *Plan) Once(a, b int64, f Ref) Ref { return p.Since(a, b, p.True(), f) }

// Delay returns once[n,n] f, for n > 0.
func (p *Plan) Delay(n int64, f Ref) Ref {
	return p.node(Node{Kind: Delay, Right: f, B: n, Horizon: f.Horizon})
}

// earlierBound takes so many ticks off an upper bound. Forever stays as it is.
func earlierBound(bound, ticks int64) int64 {
	if bound == Forever {
		return Forever
	}
	return bound - ticks
}
