package stl

// A Formula is True, False or Unknown at each tick. It is immutable.
//
// Formulas share their operands, so a small one can stand for a huge tree. A
// Formula is a valid map key: use that to visit each operand once. Two formulas
// that were built separately are never ==; compare those with [Formula.Equal].
type Formula struct{ node *node }

// Err returns the first fault in the arguments of the constructors that built
// f, such as reversed bounds, or one signal used as text and as a number.
// Every function that takes a Formula checks it. It is nil for a parsed Formula.
func (f Formula) Err() error { return faultOf(orEmpty(f.node)) }

// Op returns the outermost operator.
func (f Formula) Op() Op { return orEmpty(f.node).op }

// Operands returns the formulas that the operator applies to, from left to
// right. An atom has none.
func (f Formula) Operands() []Formula { return orEmpty(f.node).formulaOperands() }

// Terms returns the two sides of a comparison, the x and the n of bit, or the
// signal of a flag, of missing or of sampled. Other formulas have none.
func (f Formula) Terms() []Expr { return orEmpty(f.node).exprOperands() }

// Interval returns the bounds of a temporal operator: [1,1] for next, prev, rise and fall.
func (f Formula) Interval() Interval { return orEmpty(f.node).interval }

// Origin tells where and how f was written.
func (f Formula) Origin() Origin { return orEmpty(f.node).origin }

// Horizon returns how many ticks past t the verdict at t may have to wait.
// If a future operator has no upper bound, it returns 0 and false.
func (f Formula) Horizon() (ticks int64, bounded bool) {
	n := orEmpty(f.node)
	if n.unbounded {
		return 0, false
	}
	return n.horizon, true
}

// Signals returns the names of the signals that f reads, sorted, each once.
func (f Formula) Signals() []string { return signalNames(orEmpty(f.node)) }

// Equal reports whether f and g are the same tree, wherever they were written.
func (f Formula) Equal(g Formula) bool {
	return equal(orEmpty(f.node), orEmpty(g.node), map[nodePair]bool{})
}
