package stl

import "time"

// An Expr is a number at each tick. It is immutable, and shared like a [Formula].
type Expr struct{ node *node }

// Op returns the outermost operator.
func (e Expr) Op() Op { return orEmpty(e.node).op }

// Operands returns the expressions that the operator applies to, from left to right.
func (e Expr) Operands() []Expr { return orEmpty(e.node).exprOperands() }

// Formulas returns the formulas that the operator applies to, from left to
// right. Only an aggregate has any: its operand if that is a formula, and then
// those of its [Expr.Conditions] that it has.
func (e Expr) Formulas() []Formula { return orEmpty(e.node).formulaOperands() }

// Key identifies the outermost operator together with its number, name, text, bounds or period.
// Two expressions are the same if and only if they have the same Key, Operands and Formulas.
// Use it as a map key, to compute equal expressions once. It is not readable text.
func (e Expr) Key() string { return orEmpty(e.node).key() }

// Name returns the name of an [OpSignal].
func (e Expr) Name() string { return orEmpty(e.node).name }

// Value returns the value of an [OpNumber].
func (e Expr) Value() float64 { return orEmpty(e.node).value }

// Text returns the text of an [OpText].
func (e Expr) Text() string { return orEmpty(e.node).text }

// Ticks returns how far back an [OpAgo] looks.
func (e Expr) Ticks() int64 { return orEmpty(e.node).interval.Lo }

// Interval returns the bounds of an aggregate, which are [0,inf] if none were written.
func (e Expr) Interval() Interval { return orEmpty(e.node).interval }

// Period returns the time between ticks that an [OpRate], an [OpDuration] or an [OpIntegral] goes by.
func (e Expr) Period() time.Duration { return orEmpty(e.node).period }

// Origin tells where and how e was written.
func (e Expr) Origin() Origin { return orEmpty(e.node).origin }
