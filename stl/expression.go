package stl

// Formulas and numeric expressions have one grammar, since a ( or a name can
// start either. The parser reads both as nodes, and checks the kind of each
// operand when it applies an operator to it.

// maxOpenExpressions stops the parser's recursion, since the depth of the tree
// is known only on the way back up. A text within maxDepth never reaches it:
// each level costs one call of parseExpression, and its parentheses another.
const maxOpenExpressions = 2 * (maxDepth + 2)

// parseWhole reads a formula or an expression with operators of any level.
func (p *parser) parseWhole() *node { return p.parseExpression(levelImplies) }

// parseExpression reads operands that are joined by infix operators. It stops
// before the first operator that binds less tightly than least.
func (p *parser) parseExpression(least level) *node {
	p.openExpressions++
	defer func() { p.openExpressions-- }()
	if p.openExpressions > maxOpenExpressions {
		p.fail(p.token.Origin, errTooDeep)
	}

	start := p.token
	left := p.parseOperand()
	if p.skimming && p.at(ticksWord) {
		p.take() // This may be an argument that is used as a bound.
	}
	for p.nextInfix().level() >= least {
		left = p.parseInfix(start, left)
	}
	return left
}

// nextInfix returns the infix operator that the next token stands for, or 0.
// Call it only after an operand. No name can stand there, so a word such as
// unless is an operator although it is no keyword.
func (p *parser) nextInfix() Op {
	if p.token.op.level().isInfix() {
		return p.token.op
	}
	return unreservedInfixes[p.token.Text]
}

// parseInfix reads an infix operator, its bounds and its right side. Its left
// side, which began at start, has been read.
func (p *parser) parseInfix(start token, left *node) *node {
	op := p.nextInfix()
	operator := p.take()
	interval := p.parseInterval(op, operator.Origin)
	right := p.parseExpression(op.level() + 1)
	operands := []*node{left, right}

	// A chain such as a and b and c becomes one node, so that it is one level deep however long it is.
	for op.row().takes.variadic && p.nextInfix() == op {
		p.take()
		operands = append(operands, p.parseExpression(op.level()+1))
	}
	// Arithmetic groups to the left. Readers would group any other chain in different ways.
	following := p.nextInfix()
	if !op.isExpr() && following.level() == op.level() {
		p.fail(p.token.Origin, chainError(op, following))
	}
	return p.apply(start, node{op: op, interval: interval, operands: operands})
}

// apply checks the operands of n against its signature, and builds it. Its
// text runs from start to the last token that was taken.
func (p *parser) apply(start token, n node) *node {
	if p.skimming {
		return empty
	}
	for i, operand := range n.operands {
		kind := n.op.row().takes.kindAt(i)
		if kind == formulaOperand {
			n.operands[i] = p.asFormula(operand)
		} else {
			p.checkOperandKind(n.op, kind, operand)
		}
	}
	if p.err != nil {
		return empty
	}
	n.origin = p.originFrom(start)
	built := p.buildOrFail(n)
	if n.op.level() == levelCompare {
		p.warnOfComparison(built, p.takenFrom(start))
	}
	return built
}

// checkOperandKind fails unless an operand of op is the kind of expression that op needs.
func (p *parser) checkOperandKind(op Op, kind operandKind, operand *node) {
	switch {
	case p.skimming:
		// No operand has been built, so there is nothing to check.
	case kind == signalOperand && operand.op != OpSignal:
		p.failf(p.placeOfUse(operand), "expected the name of a signal in %v, as in %s", op, usageOf(op))
	case !operand.op.isExpr():
		p.failf(p.placeOfUse(operand), "expected a number for %v, but this is a formula%s",
			op, formulaHint(op, operand.op))
	}
}

// buildOrFail builds n, and makes a fault of the node an error of the parser.
func (p *parser) buildOrFail(n node) *node {
	built := build(n)
	if built.err == nil {
		return built
	}
	at := built.origin
	if built.op.IsAggregate() && built.firstFuture != nil {
		at = built.firstFuture.origin // The fault is then the operator that looks ahead.
	}
	p.fail(at, built.err)
	return built
}

// asFormula returns n as a formula. A bare signal becomes a flag, and any other expression is an error.
func (p *parser) asFormula(n *node) *node {
	switch {
	case n.op == OpSignal:
		return build(node{op: OpFlag, operands: []*node{n}, origin: n.origin})
	case n.op == OpText:
		p.failf(p.placeOfUse(n), "expected a formula, but this is a text: compare a signal with it%s", quotesHint)
	case n.op.isExpr():
		p.failf(p.placeOfUse(n), "expected a formula, but this is a number: compare it with something")
	}
	return n
}
