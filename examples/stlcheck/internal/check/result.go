package check

import (
	"github.com/tristl/tristl/examples/stlcheck/internal/explain"
	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// An Outcome is what a log says of a requirement.
type Outcome string

// The outcomes.
const (
	Satisfied Outcome = "satisfied" // True
	Violated  Outcome = "violated"  // False
	Held      Outcome = "held"      // an outermost always with no upper bound, neither violated nor in doubt
	Undecided Outcome = "undecided"
)

// A Result is all that was found of one requirement.
type Result struct {
	stl.Requirement
	Outcome   Outcome
	DecidedAt int64 // the step that made it satisfied or violated, or -1

	// EveryTick is set for an outermost always. The ribbon and the counts are
	// then of its operand, at each tick of the window. Otherwise the counts are
	// of tick 0 alone, and the ribbon has the verdict after each step.
	EveryTick  bool
	Ribbon     ticks.Strip[Marks]
	FalseTicks int64
	OpenTicks  int64 // waiting for rows after the end of the log
	GapTicks   int64 // left in doubt by missing samples
	FirstGap   int64 // the earliest of those

	Explained []Violation // the earliest, in the order of their ticks
	Margin    Margin
	Warnings  []string
}

// Violations counts the False ticks under an outermost always with no upper
// bound. Any other requirement is violated once at most.
func (r Result) Violations() int64 {
	if r.endless() {
		return r.FalseTicks
	}
	return min(r.FalseTicks, 1)
}

func (r Result) endless() bool { return r.EveryTick && r.Formula.Interval().Unbounded }

// A Violation is a stretch of False ticks. All but Last is about the first of them.
type Violation struct {
	Tick, Last int64
	Line       int64 // 0 if forgotten
	KnownAt    int64
	KnownLine  int64
	Why        []explain.Reason
}

// A Margin bounds by how much a requirement holds.
type Margin struct {
	observer.Range
	Tick        int64  // at which the operand of an outermost always is worst, or -1
	Unavailable string // why there is no margin, if there is none
}

// Marks are the verdicts found in a stretch of ticks.
type Marks uint8

// The marks. A Gap and an Open tick are both Unknown.
const (
	True Marks = 1 << iota
	Open
	Gap
	False
)

// Merge returns the marks of both stretches.
func (m Marks) Merge(n Marks) Marks { return m | n }

// Worst returns the one mark that a reader must not miss, or 0 of none.
func (m Marks) Worst() Marks {
	for m&(m-1) != 0 {
		m &= m - 1
	}
	return m
}

// Verdict returns the verdict of the worst mark.
func (m Marks) Verdict() kleene.Value {
	switch m.Worst() {
	case True:
		return kleene.True
	case False:
		return kleene.False
	default:
		return kleene.Unknown
	}
}
