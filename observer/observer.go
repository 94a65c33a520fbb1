// Package observer tells running code, tick by tick, whether a timed
// requirement is met (True), broken (False) or still open (Unknown).
//
// [Eventually], [Always] and [Until] observe Go predicates. The other types take
// a formula of package stl, whose operators may be nested:
//
//   - A [Monitor] says whether the formula holds at tick 0.
//   - A [Stream] says whether it holds at each tick.
//   - A [Margin] says by how much it holds at each tick.
//   - A [Batch] gives verdicts and margins for a whole recorded trace.
//
// For a spec of many requirements, use package check.
//
// A verdict is never wrong, is never withdrawn, and comes at the first step that
// Kleene's rules allow. Memory is fixed at construction: Step allocates
// nothing, takes no lock and cannot fail. An observer belongs to one goroutine
// at a time. Make each with its constructor, since a zero value is not usable.
package observer

import "github.com/tristl/tristl/kleene"

// An Observer judges one requirement on a run of samples of type S. Ticks count from 0.
type Observer[S any] interface {
	// Step takes the sample of the next tick and returns the verdict.
	Step(sample S) kleene.Value
	// Verdict returns the verdict of the last Step, or Unknown before the first.
	Verdict() kleene.Value
	// Reset starts a new run, so that the next Step is tick 0.
	Reset()
}
