package logcheck

import (
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/judge"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl"
)

// formulaName is the name of the one requirement that WithFormula gives.
const formulaName = "formula"

// ParseSpec returns the spec that [Run] would read under the same options, to give to package speccheck or lustre.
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
	spec    *stl.Spec
	text    string
	signals []source.Signal

	isFitted     bool // The spec has been read for one kind of log, and forTimedLogs says which.
	forTimedLogs bool
	needsPeriod  bool // The period of spec is only a stand-in.
}

// standInPeriod suits any spec, since every duration is a whole number of nanoseconds.
const standInPeriod = time.Nanosecond

// firstDraft reads the spec before the logs are started. Without WithTime, they may still have times of their own.
func (s *settings) firstDraft(text string) (draft, error) {
	d, err := s.loadSpec(text, s.timeColumn != "")
	if errors.Is(err, stl.ErrNoPeriod) && s.timeColumn == "" {
		// If the logs turn out to have times, a period will be picked. If not, fitDraft returns this error.
		if spec, standInErr := s.parse(text, standInPeriod); standInErr == nil {
			d = draft{spec: spec, text: text}
			err = nil
		}
	}
	if err != nil {
		return draft{}, err
	}
	d.signals = judge.Signals(d.spec, s.hold > 0, s.memory)
	return d, nil
}

// fitDraft returns the draft for logs that have times, or have none.
func (s *settings) fitDraft(d draft, timedLogs bool) (draft, error) {
	if d.isFitted && d.forTimedLogs == timedLogs {
		return d, nil
	}
	fitted, err := s.loadSpec(d.text, timedLogs)
	fitted.signals = d.signals
	return fitted, err
}

// loadSpec parses a spec, and finds out whether a period must be picked for it.
func (s *settings) loadSpec(text string, timedLogs bool) (draft, error) {
	spec, firstErr := s.parse(text, s.period)
	lacksPeriod := errors.Is(firstErr, stl.ErrNoPeriod) || firstErr == nil && spec.Period == 0
	if !lacksPeriod || !timedLogs {
		return draft{spec: spec, text: text, isFitted: true, forTimedLogs: timedLogs}, firstErr
	}

	spec, err := s.parse(text, standInPeriod)
	if errors.Is(err, stl.ErrReversedBounds) && firstErr != nil {
		// A bound in ticks stands beside a duration. The real fault is that there is no period.
		return draft{}, firstErr
	}
	if err != nil {
		return draft{}, err
	}
	if at, ok := spec.CountsTicks(); ok {
		subject := s.names.Time
		if s.timeColumn == "" {
			subject = "a log with times of its own"
		}
		return draft{}, fmt.Errorf("%s needs the time between ticks, since %s counts them "+
			"(line %d, column %d, at %.40q): give %s, or a period in the spec",
			subject, s.specName, at.Line, at.Column, at.Text, s.names.Period)
	}
	return draft{spec: spec, text: text, isFitted: true, forTimedLogs: true, needsPeriod: true}, nil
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
	options := []stl.Option{s.names.ForSpec()}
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
