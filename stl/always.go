package stl

// atEveryTick returns always n, for WithAlways. What n already asks for ever is
// left beside the always, which means the same, and needs no unbounded memory.
func (b *builder) atEveryTick(n *node, at Origin) *node {
	var now, forever []Formula
	seen := map[*node]bool{}
	for parts := []*node{n}; len(parts) > 0; parts = parts[1:] {
		switch part := parts[0]; {
		case seen[part]:
		case part.op == OpAnd && part.endless:
			parts = append(parts, part.operands...)
		case isForever(part):
			forever = append(forever, Formula{part})
		default:
			now = append(now, Formula{part})
		}
		seen[parts[0]] = true
	}
	if len(forever) > 0 {
		n = And(now...).node
	}
	at.Text = "always (" + at.Text + ")"
	n = build(node{op: OpAlways, interval: From(0), origin: at}, Formula{n})
	if len(forever) > 0 {
		n = build(node{op: OpAnd, origin: at}, append([]Formula{{n}}, forever...)...)
	}
	return b.checked(n)
}

// isForever reports whether n is an always, or a not eventually, with no upper bound.
func isForever(n *node) bool {
	if n.op == OpNot {
		return n.operands[0].op == OpEventually && n.operands[0].interval.Unbounded
	}
	return n.op == OpAlways && n.interval.Unbounded
}
