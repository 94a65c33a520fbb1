package plan

// Lower rewrites ref into the forms for which the online engine can give a verdict at every tick.
// The horizon of ref must be bounded.
//
// An Until or a Since whose operands do not look ahead stays as it is. Any other becomes these:
//
//   - eventually[a,b], and
//   - the chains, which are until_excl[0,inf] and since_excl[0,inf].
//
// A chain of until keeps the horizon of the Until that it came from, because
// the rest of the formula has decided the verdict by then.
func (p *Plan) Lower(ref Ref) Ref {
	if ref.Horizon == 0 {
		return ref
	}
	return p.rewriteOnce(p.lowered, ref, p.lowerNode)
}

func (p *Plan) lowerNode(n *Node) Ref {
	switch {
	case isLowered(n):
		return p.withOperandsLowered(*n)
	case n.Kind == Until:
		return p.lowerUntil(n)
	default:
		return p.lowerSince(n)
	}
}

// isLowered reports whether the node's own operator may stay in the result of Lower.
func isLowered(n *Node) bool {
	switch n.Kind {
	case Until:
		return n.Flat() || n.Left.IsTrue()
	case Since:
		return n.Flat() || n.B == Forever
	default:
		return true
	}
}

func (p *Plan) lowerUntil(n *Node) Ref {
	if n.A > 0 {
		return p.Lower(p.FromZero(n))
	}
	// If the left side holds up to any goal, it holds up to the nearest one.
	// So it is enough that some goal is within the bound, and that the chain holds.
	goalInTime := p.Lower(p.Eventually(0, n.B, n.Right))
	chain := *n
	chain.B = Forever
	return p.And(goalInTime, p.withOperandsLowered(chain))
}

func (p *Plan) lowerSince(n *Node) Ref {
	if !n.Left.IsTrue() {
		// As for an Until, some goal must be within the bound, and the chain must hold.
		goalInTime := p.Once(0, n.B, n.Right)
		chain := p.Since(0, Forever, n.Left, n.Right)
		return p.Lower(p.And(goalInTime, chain))
	}
	// The window back from tick t is the window forward from tick t-B. Before tick B, it is all the ticks so far.
	beforeB := p.Delay(n.B, p.True()).Not()
	early := p.And(beforeB, p.Once(0, Forever, n.Right))
	later := p.Delay(n.B, p.Eventually(0, n.B, n.Right))
	return p.Lower(p.Or(early, later))
}

// withOperandsLowered keeps the horizon of n. A lowered operand may claim a longer one, but it decides no later.
func (p *Plan) withOperandsLowered(n Node) Ref {
	if n.Kind != Delay {
		n.Left = p.Lower(n.Left)
	}
	n.Right = p.Lower(n.Right)
	return p.node(n)
}

// AtZero rewrites ref for its verdict at tick 0 alone. An outermost operator then has
// one window, and not one for each tick, so its memory does not grow with its bounds.
//
// The result is made of And, True and Initial. An Initial is flat, or else it is
// eventually[a,b] of a lowered operand.
func (p *Plan) AtZero(ref Ref) Ref { return p.rewriteOnce(p.atZero, ref, p.nodeAtZero) }

func (p *Plan) nodeAtZero(n *Node) Ref {
	switch {
	case n.Kind == And:
		return p.And(p.AtZero(n.Left), p.AtZero(n.Right))
	case n.Kind == Delay: // There is no earlier tick.
		return p.AtZero(p.True().Not())
	case n.Kind == Since: // The goal can only be at tick 0.
		return p.AtZero(n.Right)
	case n.Kind == Until && isLowered(n):
		return p.initial(n.A, n.B, n.Left, n.Right)
	default:
		return p.initial(0, 0, p.True(), Ref{Node: n})
	}
}

// initial returns left until_excl[a,b] goal at tick 0.
func (p *Plan) initial(a, b int64, left, goal Ref) Ref {
	return p.node(Node{Kind: Initial, Left: left, Right: p.Lower(goal), A: a, B: b})
}

// rewriteOnce applies a rewriting to ref. It keeps the result for each node in done, and never repeats one.
func (p *Plan) rewriteOnce(done map[*Node]Ref, ref Ref, rewrite func(*Node) Ref) Ref {
	result, ok := done[ref.Node]
	if !ok {
		if p.Full() {
			return p.True()
		}
		result = rewrite(ref.Node)
		done[ref.Node] = result
	}
	if ref.Negated {
		return result.Not()
	}
	return result
}
