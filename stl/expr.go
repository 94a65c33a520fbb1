package stl

// An Expr is a number at each tick. It is immutable, and shared like a [Formula].
type Expr struct{ node *node }

// Op returns the outermost operator.
func (e Expr) Op() Op { return orEmpty(e.node).op }

// Operands returns the expressions that the operator applies to, from left to right.
func (e Expr) Operands() []Expr { return orEmpty(e.node).exprOperands() }

// Formulas returns the formulas that the operator applies to, from left to
// right. Arithmetic, delta and ago have none.
func (e Expr) Formulas() []Formula { return orEmpty(e.node).formulaOperands() }

// Key identifies the outermost operator together with its number, name, text or
// bounds. Two expressions are the same if and only if they have the same Key,
// Operands and Formulas. A Key is bytes, not readable text, and it is the same
// in every release.
func (e Expr) Key() string { return orEmpty(e.node).key() }

// Name returns the name of an [OpSignal].
func (e Expr) Name() string { return orEmpty(e.node).name }

// Value returns the value of an [OpNumber].
func (e Expr) Value() float64 { return orEmpty(e.node).value }

// Text returns the text of an [OpText].
func (e Expr) Text() string { return orEmpty(e.node).text }

// Ticks returns how far back an [OpAgo] looks.
func (e Expr) Ticks() int64 { return orEmpty(e.node).interval.Lo }

// Origin tells where and how e was written.
func (e Expr) Origin() Origin { return orEmpty(e.node).origin }
