package report

import (
	"slices"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// A Run is the results of one key, or of a log that has no keys.
type Run struct {
	Key      string
	Ticks    int64
	Results  []Result
	Warnings []string
}

// A Result is all that was found of one requirement.
type Result struct {
	check.Result
	Source    stl.Formula
	Explained []Violation // the earliest, in the order of their ticks
	InDoubt   bool        // it is undecided for missing samples, under some key

	MarginKey string    // under which the margin is worst
	Failed    []Failure // the keys that are violated, and then those that are undecided
}

// A Failure is the result of a key that did not pass.
type Failure struct {
	Key string
	*Result
}

// A Violation is a stretch of False ticks. All but Last is about the first of them.
type Violation struct {
	Key             string
	Tick, Last      int64
	KnownAt         int64
	Line, KnownLine int64 // 0 if not known
	Why             []check.Reason
}

// outcomes has the gravest first.
var outcomes = []check.Outcome{check.Violated, check.Undecided, check.Held, check.Satisfied}

func rank(outcome check.Outcome) int { return slices.Index(outcomes, outcome) }

func passes(outcome check.Outcome) bool { return outcome == check.Held || outcome == check.Satisfied }

// worst returns the one mark that a reader must not miss, or 0 of none.
func worst(m check.Marks) check.Marks {
	for m&(m-1) != 0 {
		m &= m - 1
	}
	return m
}

func either(m, n check.Marks) check.Marks { return m | n }
