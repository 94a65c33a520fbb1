// Package check runs the requirements of a spec over a log, one row at a time
// and in flat memory.
package check

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tristl/tristl/examples/stlcheck/internal/explain"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// Options adjust a Checker. The zero value will do.
type Options struct {
	// Observer is given to every observer.
	Observer []observer.Option
	// Further is how many violations to explain after the first of each requirement.
	Further int
	// Alert, if set, hears of each stretch of violations at the step that reveals it.
	// Only the first of a requirement comes with its reasons.
	Alert func(requirement string, v Violation)
}

// A Checker checks the requirements of a spec.
type Checker struct {
	options      Options
	columns      observer.Signals[[]float64]
	log          *explain.Log
	now          int64
	requirements []*requirement
}

// A requirement is what is known of one so far, and the observers that will tell more.
type requirement struct {
	Result
	judge     judge
	explainer *explain.Explainer
	gauge     *gauge
	premises  premises
}

// A judge gives a requirement its verdicts.
type judge interface {
	step(row []float64)
	finish()
}

// New returns a Checker whose rows have the signals of the spec, in their order.
func New(spec *stl.Spec, options Options) (*Checker, error) {
	signals := spec.Signals()
	c := &Checker{options: options, columns: observer.Columns(signals...), log: explain.NewLog(signals), now: -1}
	for _, r := range spec.Requirements {
		if err := c.add(r); err != nil {
			return nil, fmt.Errorf("requirement %s: %w", r.Name, err)
		}
	}
	return c, nil
}

func (c *Checker) add(spec stl.Requirement) (err error) {
	r := &requirement{Result: Result{Requirement: spec, Outcome: Undecided, DecidedAt: -1}}
	if r.EveryTick = r.Formula.Op() == stl.OpAlways; r.EveryTick {
		r.judge, err = newInvariant(c, r)
		// A Monitor may fit where a Stream does not, but cannot count violations.
		// It refuses an unbounded operand too, with advice that suits a spec.
		r.EveryTick = err == nil || r.endless() && !errors.Is(err, observer.ErrUnbounded)
	}
	explained := r.Formula
	if r.EveryTick {
		explained = r.Formula.Operands()[0]
	} else {
		r.judge, err = newSingle(c, r)
	}
	if err != nil {
		return err
	}
	if r.explainer, err = c.log.Watch(explained); err != nil {
		return err
	}
	r.premises, r.Warnings = newPremises(c, r.Formula)
	r.gauge = newGauge(c, r.Formula)
	c.requirements = append(c.requirements, r)
	return nil
}

// Step takes the row of the next tick, and the line of the log that it came from.
func (c *Checker) Step(row []float64, line int64) {
	c.now++
	c.log.Add(row, line)
	for _, r := range c.requirements {
		r.judge.step(row)
		r.gauge.step(row)
		if len(r.premises) > 0 {
			r.premises.step(row)
		}
	}
}

// Ticks returns the number of rows taken.
func (c *Checker) Ticks() int64 { return c.now + 1 }

// Finish ends the log, and returns the results in the order of the spec.
func (c *Checker) Finish() []Result {
	results := make([]Result, len(c.requirements))
	missing := slices.Repeat([]float64{math.NaN()}, len(c.columns))
	for i, r := range c.requirements {
		r.judge.finish()
		r.Margin = r.gauge.read(r.Result, c.now, missing)
		r.Warnings = append(r.Warnings, r.premises.warnings()...)
		results[i] = r.Result
	}
	return results
}

// violation describes ticks that the newest row has shown to be False.
func (c *Checker) violation(from, to int64) Violation {
	return Violation{Tick: from, Last: to, Line: c.log.Line(from), KnownAt: c.now, KnownLine: c.log.Line(c.now)}
}
