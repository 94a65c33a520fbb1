package plan

// Lower rewrites ref, whose horizon must be bounded, for verdicts at every
// tick. Where an operand looks ahead, what is left of Until and Since is:
//
//   - eventually[a,b], and
//   - the chains, until_excl[0,inf] and since_excl[0,inf].
//
// A chain of until has the horizon of the Until that it came from: no reader
// cares for what it learns later than that.
func (p *Plan) Lower(ref Ref) Ref {
	if ref.Horizon == 0 {
		return ref
	}
	return p.once(p.lowered, ref, p.lower)
}

func (p *Plan) lower(n *Node) Ref {
	switch {
	case n.Kind == And || n.Kind == Delay || n.Flat() || n.Kind == Until && n.Left.IsTrue() || n.Kind == Since && n.B == Forever:
		return p.withOperandsLowered(*n)
	case n.Kind == Until && n.A > 0:
		return p.Lower(p.FromZero(n))
	case n.Kind == Until:
		// The nearest goal is the best one, so any goal in time will do for the bound.
		chain := *n
		chain.B = Forever
		return p.And(p.Lower(p.Eventually(0, n.B, n.Right)), p.withOperandsLowered(chain))
	case n.Left.IsTrue():
		// A window back from t is a window on from t-B, once there is such a tick.
		early := p.And(p.Delay(n.B, p.True()).Not(), p.Once(0, Forever, n.Right))
		return p.Lower(p.Or(early, p.Delay(n.B, p.Eventually(0, n.B, n.Right))))
	default:
		return p.Lower(p.And(p.Once(0, n.B, n.Right), p.Since(0, Forever, n.Left, n.Right)))
	}
}

// withOperandsLowered keeps the horizon of n, which a rewriting below may only seem to lengthen.
func (p *Plan) withOperandsLowered(n Node) Ref {
	if n.Kind != Delay {
		n.Left = p.Lower(n.Left)
	}
	n.Right = p.Lower(n.Right)
	return p.node(n)
}

// AtZero rewrites ref for its verdict at tick 0 alone. There an outermost
// operator has one window, not one for each tick, so it needs no memory for it.
//
// The result is made of And, True and Initial. An Initial is flat, or else is
// eventually[a,b] of a lowered operand.
func (p *Plan) AtZero(ref Ref) Ref { return p.once(p.atZero, ref, p.zero) }

func (p *Plan) zero(n *Node) Ref {
	initial := func(a, b int64, hold, goal Ref) Ref {
		return p.node(Node{Kind: Initial, Left: hold, Right: p.Lower(goal), A: a, B: b})
	}
	switch {
	case n.Kind == And:
		return p.And(p.AtZero(n.Left), p.AtZero(n.Right))
	case n.Kind == Delay: // there is no earlier tick
		return p.AtZero(p.True().Not())
	case n.Kind == Since: // only tick 0 can be the trigger
		return p.AtZero(n.Right)
	case n.Kind == Until && (n.Flat() || n.Left.IsTrue()):
		return initial(n.A, n.B, n.Left, n.Right)
	default:
		return initial(0, 0, p.True(), Ref{Node: n})
	}
}
