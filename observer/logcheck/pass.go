package logcheck

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/feed"
	"github.com/tristl/tristl/observer/logcheck/internal/judge"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/stl/trace"
)

// How many violations the page explains: of one requirement, and of all. The first of each always is.
const storiesOfOne, storiesInAll = 10, 2000

// A pass is one reading of the logs. The first hopes for the best, so that its
// memory stays flat. Files that turn out to need more care are read again.
type pass struct {
	*settings
	draft  draft
	inputs *inputs

	sorted, noMargins bool
	pace              feed.Pace // from which the period was picked
}

// errReadAgain says that a pass has changed itself, and should be run again.
var errReadAgain = errors.New("read the logs again")

func (p *pass) run() (found *Report, err error) {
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
	if p.inputs.live() && p.alerts != nil {
		config.Alert = p.alert(config.Spec.Period)
	}
	j, err := judge.New(rows, config)
	if err != nil {
		return found, fmt.Errorf("%s: %w", p.specName, err)
	}
	fault, err := p.weigh(j.Run(), j)
	if err != nil {
		return found, err
	}
	found = &Report{found: j.Finish(fault), plots: config.Plots, settings: p.settings}
	found.found.Log = p.inputs.name()
	found.found.Warnings = slices.Concat(p.warnings(rows, config.Spec), warnings, found.found.Warnings)
	found.found.Reword(inFlags.Replace)
	return found, found.found.Err
}

func (p *pass) config() judge.Config {
	c := judge.Config{
		Spec: p.draft.spec, Layout: p.layout(), Merged: len(p.inputs.logs) > 1, MaxGap: p.maxGap, Hold: p.hold,
		Memory: p.memory, MarginMemory: p.memory, Stories: 1,
	}
	c.Layout.Signals, c.Layout.Options = judge.Signals(c.Spec, p.hold > 0), p.logOptions()
	if p.noMargins {
		c.MarginMemory = 0
	} else if p.inputs.live() {
		c.MarginMemory /= 8 // it cannot be won back by reading again
	}
	if p.plots {
		c.Plots = report.NewSignals(c.Spec.Signals())
		if p.keyColumn == "" {
			c.Stories = max(1, min(storiesOfOne, storiesInAll/len(c.Spec.Requirements)))
		}
	}
	return c
}

func (o *settings) logOptions() (all []trace.Option) {
	if o.timeUnit > 0 {
		all = append(all, trace.WithTimeUnit(o.timeUnit))
	}
	if o.columnNames != nil {
		all = append(all, trace.WithNames(o.columnNames...))
	}
	if o.missing != nil {
		all = append(all, trace.WithMissing(o.missing...))
	}
	return all
}

// weigh takes what ended the rows, and returns the fault to report, or errReadAgain.
func (p *pass) weigh(end error, j *judge.Judge) (fault, err error) {
	sortable := errors.Is(end, feed.ErrDisorder) && (p.nameColumn != "" || len(p.inputs.logs) > 1)
	switch {
	case errors.Is(end, io.EOF) && !p.inputs.live() && p.refinePeriod(j):
		return nil, errReadAgain
	case errors.Is(end, io.EOF):
		return nil, nil
	case sortable && p.inputs.live():
		return fmt.Errorf("%w; only files can be sorted, so save the log to one, or sort it by time", end), nil
	case sortable && !p.sorted:
		p.sorted = true
		return nil, errReadAgain
	case errors.Is(end, judge.ErrTooManyKeys) && j.HasMargins() && !p.inputs.live():
		p.noMargins = true
		return nil, errReadAgain
	default:
		return end, nil
	}
}

func (p *pass) alert(period time.Duration) func(string, report.Violation) {
	w := p.alerts
	r, colour := report.Report{Period: period, By: p.keyColumn}, p.hasColor(w)
	return func(requirement string, v report.Violation) {
		_ = r.WriteAlert(w, colour, requirement, v) // writing the results will report a broken output
	}
}

func (s *settings) layout() feed.Layout {
	return feed.Layout{Time: s.timeColumn, Name: s.nameColumn, Value: s.valueColumn, Key: s.keyColumn}
}

// inFlags turns the library's advice to a programmer into advice to a user of the command.
var inFlags = strings.NewReplacer(
	"with WithMemoryLimit", "with -memory",
	"or use WithPeriod", "or use -period",
	": to wait for such samples, use WithLateness", "",
	"(WithTime)", "(-period)",
	"(WithTimeUnit)", "(-time-unit)",
	"(WithNames)", "(-names)",
	"(WithMissing)", "(-missing)",
	"or use WithAlways", "or use -always",
	"or use WithBoundUnit", "or use -bound-unit s",
)
