package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"time"

	"github.com/tristl/tristl/examples/stlcheck/internal/feed"
	"github.com/tristl/tristl/examples/stlcheck/internal/judge"
	"github.com/tristl/tristl/examples/stlcheck/internal/report"
	"github.com/tristl/tristl/stl/trace"
)

// How many violations the page explains: of one requirement, and of all. The first of each always is.
const storiesOfOne, storiesInAll = 10, 2000

// findings are the results, and what the page draws beside them.
type findings struct {
	report.Report
	plots *report.Signals
}

// A pass is one reading of the logs. The first hopes for the best, so that its
// memory stays flat. Files that turn out to need more care are read again.
type pass struct {
	*options
	console
	draft  draft
	inputs *inputs

	sorted, noMargins bool
	pace              feed.Pace // from which the period was picked
}

// errAgain says that a pass has changed itself, and should be run again.
var errAgain = errors.New("read the logs again")

// checkLogs returns an error only if there are no findings. One that stopped the reading is among them.
func checkLogs(c console, o *options, spec draft) (findings, error) {
	ins, err := openInputs(c, o.logs)
	defer ins.close()
	if err == nil && o.html != "" {
		specFile, _ := os.Stat(o.spec)
		err = preparePage(o.html, append(ins.files(), specFile))
	}
	if err != nil {
		return findings{}, err
	}
	for p := (pass{options: o, console: c, draft: spec, inputs: ins}); ; {
		if found, err := p.run(); !errors.Is(err, errAgain) {
			return found, err
		}
	}
}

func (p *pass) run() (found findings, err error) {
	logs, err := p.inputs.fromStart()
	if err != nil {
		return found, err
	}
	config := p.config()
	rows := feed.New(logs, config.Layout)
	if p.sorted {
		config.Memory -= rows.Sort(p.memory / 4 * 3)
	}
	var warnings []string
	if p.draft.needsPeriod {
		if warnings, err = p.pickPeriod(rows, &config); err != nil {
			return found, err
		}
	}
	if p.inputs.live() {
		config.Alert = p.alert(config.Spec.Period)
	}
	j, err := judge.New(rows, config)
	if err != nil {
		return found, fmt.Errorf("%s: %w", p.source(), err)
	}
	fault, err := p.weigh(j.Run(), j)
	if err != nil {
		return found, err
	}
	found = findings{j.Finish(fault), config.Plots}
	found.Log = p.inputs.name()
	found.Warnings = slices.Concat(p.warnings(rows, config.Spec), warnings, found.Warnings)
	found.Reword(inFlags.Replace)
	return found, nil
}

func (p *pass) config() judge.Config {
	c := judge.Config{
		Spec: p.draft.Spec, Layout: p.layout, Merged: len(p.logs) > 1, MaxGap: p.maxGap, Hold: p.hold,
		Memory: p.memory, MarginMemory: p.memory, Stories: 1,
	}
	c.Layout.Signals, c.Layout.Options = judge.Signals(c.Spec, p.hold > 0), p.logOptions()
	if p.noMargins {
		c.MarginMemory = 0
	} else if p.inputs.live() {
		c.MarginMemory /= 8 // it cannot be won back by reading again
	}
	if p.html != "" {
		c.Plots = report.NewSignals(c.Spec.Signals())
		if p.layout.Key == "" {
			c.Stories = max(1, min(storiesOfOne, storiesInAll/len(c.Spec.Requirements)))
		}
	}
	return c
}

func (o *options) logOptions() (all []trace.Option) {
	if o.timeUnit > 0 {
		all = append(all, trace.WithTimeUnit(o.timeUnit))
	}
	if o.names != nil {
		all = append(all, trace.WithNames(o.names...))
	}
	if o.missing != nil {
		all = append(all, trace.WithMissing(o.missing...))
	}
	return all
}

// weigh takes what ended the rows, and returns the fault to report, or errAgain.
func (p *pass) weigh(end error, j *judge.Judge) (fault, err error) {
	sortable := errors.Is(end, feed.ErrDisorder) && (p.layout.Long() || len(p.logs) > 1)
	switch {
	case errors.Is(end, io.EOF) && !p.inputs.live() && p.refinePeriod(j):
		return nil, errAgain
	case errors.Is(end, io.EOF):
		return nil, nil
	case sortable && p.inputs.live():
		return fmt.Errorf("%w; only files can be sorted, so save the log to one, or sort it by time", end), nil
	case sortable && !p.sorted:
		p.sorted = true
		return nil, errAgain
	case errors.Is(end, judge.ErrTooManyKeys) && j.HasMargins() && !p.inputs.live():
		p.noMargins = true
		return nil, errAgain
	default:
		return end, nil
	}
}

func (p *pass) alert(period time.Duration) func(string, report.Violation) {
	w := p.out
	if p.json {
		w = p.err // so that standard output stays one JSON value
	}
	r, colour := report.Report{Period: period, By: p.layout.Key}, hasColour(w)
	return func(requirement string, v report.Violation) {
		_ = r.WriteAlert(w, colour, requirement, v) // writing the results will report a broken output
	}
}
