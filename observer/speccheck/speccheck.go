// Package speccheck finds the faults of a spec before there is any data: requirements that conflict,
// that cannot fail, whose premise cannot hold, or that others imply. It also makes examples of each.
//
// It runs the solver Z3, which must be on the PATH. The README of this folder is the manual,
// and says what a finding claims.
package speccheck

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/speccheck/internal/z3"
	"github.com/tristl/tristl/stl"
)

// ErrNoZ3 means that the program z3 is not on the PATH. Its text says how to install it.
var ErrNoZ3 = z3.ErrNotInstalled

const defaultTimeout = time.Minute

// An Option changes what [Run] does.
type Option func(*settings) error

type settings struct {
	timeout  time.Duration
	examples bool
	strict   bool
}

// timeForQuestions keeps a fifth of the time for any examples, so that one hard question does not cost them all.
func (s settings) timeForQuestions() time.Duration {
	if s.examples {
		return s.timeout - s.timeout/5
	}
	return s.timeout
}

// WithTimeout limits the time of the whole analysis. The default is a minute.
func WithTimeout(d time.Duration) Option {
	return func(s *settings) error {
		if d <= 0 {
			return fmt.Errorf("the timeout is %v, but must be above 0", d)
		}
		s.timeout = d
		return nil
	}
}

// WithExamples asks for [Report.Examples].
func WithExamples() Option {
	return func(s *settings) error {
		s.examples = true
		return nil
	}
}

// WithStrict makes [Report.Err] fail for the spec's own warnings too. They tell of text that
// probably does not mean what its writer meant, such as a limit that is judged at tick 0 alone.
func WithStrict() Option {
	return func(s *settings) error {
		s.strict = true
		return nil
	}
}

// Run analyses a spec.
//
// A finding is no error of Run: ask [Report.Err]. Nor is running out of time, which leaves the open questions
// [Unknown]. Run fails for a bad spec or option, without Z3, and when ctx ends. In that last case it also
// returns the report on what was found by then. No process of Z3 outlives it.
func Run(ctx context.Context, spec *stl.Spec, opts ...Option) (*Report, error) {
	s := settings{timeout: defaultTimeout}
	for _, opt := range opts {
		if opt == nil {
			return nil, errors.New("an option is nil")
		}
		if err := opt(&s); err != nil {
			return nil, err
		}
	}
	if err := checkSpec(spec); err != nil {
		return nil, err
	}
	if _, err := z3.Find(); err != nil {
		return nil, err
	}

	limited, cancel := context.WithTimeoutCause(ctx, s.timeout, errTimeRanOut)
	defer cancel()
	forQuestions, cancelQuestions := context.WithTimeoutCause(limited, s.timeForQuestions(), errTimeRanOut)
	defer cancelQuestions()

	var pool z3.Pool
	defer pool.Close()
	a := newAnalysis(&pool, spec)
	a.decideSatisfiability(limited, s.timeout)
	a.examineRequirements(forQuestions, s.timeout)
	report := a.report(context.Cause(forQuestions))
	if s.strict {
		report.strictWarnings = slices.Clone(spec.Warnings)
	}
	if s.examples {
		report.Examples = a.examples(limited)
	}
	return report, context.Cause(ctx)
}

// checkSpec refuses what a Suite would refuse with any amount of memory.
func checkSpec(spec *stl.Spec) error {
	if spec == nil || len(spec.Requirements) == 0 {
		return errors.New("the spec has no requirement")
	}
	if err := spec.Err(); err != nil {
		return err
	}
	isTaken := map[string]bool{}
	for _, r := range spec.Requirements {
		if isTaken[r.Name] {
			return fmt.Errorf("requirement %s: another requirement has that name", r.Name)
		}
		isTaken[r.Name] = true
		if err := plan.CheckTickZero(r.Formula); err != nil {
			return fmt.Errorf("requirement %s: %w", r.Name, err)
		}
	}
	return nil
}
