package logcheck

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/tristl/tristl/stl"
)

// formulaName is the name of the one requirement that WithFormula gives.
const formulaName = "formula"

// ParseSpec reads a spec under the same options as [Run], for a tool that needs the spec and no log.
// With no log it cannot pick a period, so a spec that has durations needs one.
func ParseSpec(spec string, opts ...Option) (*stl.Spec, error) {
	s, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	return s.parse(spec, s.period)
}

// A draft is a spec that may still need a period from the logs.
type draft struct {
	spec         *stl.Spec
	text         string
	forTimedLogs bool // It was read on the premise that the rows have times.
	needsPeriod  bool // The period of spec is only a stand-in.
}

// firstDraft reads the spec before the logs are started, when it is not yet certain whether their rows have times.
func (s *settings) firstDraft(text string, logs []Log) (draft, error) {
	d, err := s.loadSpec(text, s.timeColumn != "")
	if errors.Is(err, stl.ErrNoPeriod) && slices.ContainsFunc(logs, Log.isSource) {
		return s.loadSpec(text, true) // A source may have times of its own.
	}
	return d, err
}

// loadSpec parses a spec, and finds out whether a period must be picked for it.
func (s *settings) loadSpec(text string, timedLogs bool) (draft, error) {
	spec, firstErr := s.parse(text, s.period)
	lacksPeriod := errors.Is(firstErr, stl.ErrNoPeriod) || firstErr == nil && spec.Period == 0
	if !lacksPeriod || !timedLogs {
		return draft{spec: spec, text: text, forTimedLogs: timedLogs}, firstErr
	}

	// Every duration is a whole number of nanoseconds, so this period suits any spec.
	spec, err := s.parse(text, time.Nanosecond)
	if errors.Is(err, stl.ErrReversedBounds) && firstErr != nil {
		// A bound in ticks stands beside a duration. The real fault is that there is no period.
		return draft{}, firstErr
	}
	if err != nil {
		return draft{}, err
	}
	if at, ok := spec.CountsTicks(); ok {
		return draft{}, fmt.Errorf("%s needs the time between ticks, since %s counts them "+
			"(line %d, column %d, at %.40q): give %s, or a period in the spec",
			s.names.Time, s.specName, at.Line, at.Column, at.Text, s.names.Period)
	}
	return draft{spec: spec, text: text, forTimedLogs: true, needsPeriod: true}, nil
}

// parse reads the spec with a period in place of its own, unless that is 0.
func (s *settings) parse(text string, period time.Duration) (spec *stl.Spec, err error) {
	if s.isFormula {
		spec, err = stl.ParseRequirement(formulaName, text, s.specOptions(period)...)
	} else {
		spec, err = stl.ParseSpec(text, s.specOptions(period)...)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.specName, err)
	}
	for _, warning := range spec.Warnings {
		// Only the warning about an unused const has no line. A misspelled limit must not go unnoticed.
		if warning.Origin.Line == 0 {
			given := fmt.Sprintf(s.names.ConstOf, warning.Origin.Name)
			return nil, fmt.Errorf("%s: no requirement of %s uses a const of that name", given, s.specName)
		}
	}
	return spec, nil
}

func (s *settings) specOptions(period time.Duration) []stl.Option {
	options := []stl.Option{stl.WithOptionNames(s.names.ForSpec())}
	if period > 0 {
		options = append(options, stl.WithPeriod(period))
	}
	if s.always {
		options = append(options, stl.WithAlways())
	}
	if s.boundUnit != "" {
		options = append(options, stl.WithBoundUnit(s.boundUnit))
	}
	for _, c := range s.consts {
		options = append(options, stl.WithConst(c.name, c.value))
	}
	return options
}
