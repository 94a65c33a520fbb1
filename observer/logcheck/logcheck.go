// Package logcheck checks logs against a spec of timed requirements, and reports what broke, when and why.
//
// It merges several logs by time, checks the rows of each key on their own, picks a period where the
// spec has none, and advises on missing samples. The command stlcheck is built on it, so the two agree.
// The README of this folder is the manual.
package logcheck

import (
	"context"
	"errors"

	"github.com/tristl/tristl/observer/internal/strict"
)

// Run checks logs against the text of a spec.
//
// A violated requirement is no error of Run: ask [Report.Err]. Run fails for a bad option, spec or log, and
// when ctx ends. If that happens while rows are being read, Run also returns the report on the rows so far,
// in which no requirement is held. Otherwise the report is nil whenever there is an error.
// Under [WithEach], a log's fault does not stop the others, and the error joins those of all logs.
func Run(ctx context.Context, spec string, logs []Log, opts ...Option) (*Report, error) {
	s, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	if err := checkLogs(logs); err != nil {
		return nil, err
	}
	draft, err := s.firstDraft(spec)
	if err != nil {
		return nil, err
	}
	var report *Report
	if s.each {
		report, err = s.runEach(ctx, draft, logs)
	} else {
		report, err = s.runTogether(ctx, draft, logs, s.progress)
	}
	if report != nil && s.strict {
		report.found.Objection = strict.Objection(s.names.Strict, report.found.Warned(), report.found.Obligations())
	}
	return report, err
}

// runTogether merges some logs, and checks them. It reads them as often as it has to. progress may be nil.
func (s *settings) runTogether(
	ctx context.Context, d draft, logs []Log, progress func(read, size int64),
) (*Report, error) {
	inputs, err := openInputs(ctx, logs, progress)
	if err != nil {
		return nil, err
	}
	defer inputs.close()

	p := &pass{settings: s, draft: d, inputs: inputs}
	for {
		report, err := p.run()
		if !errors.Is(err, errReadAgain) {
			return report, err
		}
	}
}
