// Package observer tells running code, tick by tick, whether a timed
// requirement is met (True), broken (False) or still open (Unknown).
//
// [Eventually], [Always] and [Until] watch Go predicates. For a formula of
// package stl, nested or not, a [Monitor] says whether it holds at tick 0, a
// [Stream] whether it holds at each tick, and a [Margin] by how much.
// A [Batch] judges whole traces, and package check a whole spec.
//
// A verdict is never wrong, never withdrawn, and comes at the first step that
// Kleene's rules allow. Memory is fixed at construction: Step allocates
// nothing, takes no lock and cannot fail. An observer belongs to one goroutine
// at a time. Make each with its constructor: a zero value is not usable.
package observer

import "github.com/tristl/tristl/kleene"

// An Observer judges one requirement on a run of samples of type S. Ticks count from 0.
type Observer[S any] interface {
	// Step takes the sample of the next tick and returns the verdict.
	Step(sample S) kleene.Value
	// Verdict returns the verdict of the last Step, and Unknown before the first.
	Verdict() kleene.Value
	// Reset makes the observer as new: the next Step is tick 0.
	Reset()
}
