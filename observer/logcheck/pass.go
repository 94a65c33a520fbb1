package logcheck

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/judge"
	"github.com/tristl/tristl/observer/logcheck/internal/merge"
	"github.com/tristl/tristl/observer/logcheck/internal/period"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/trace"
)

// With plots, so many violations are explained of one requirement, and of all. The first of each always is.
const (
	explainedOfOne = 10
	explainedInAll = 2000
)

// A pass is one reading of the logs, from their sources to a report.
//
// The first pass takes the logs to be in order, its period to suit them, and the margins to fit, so that
// its memory stays flat. If files prove one of those wrong, the pass changes itself and is run again.
type pass struct {
	*settings
	draft  draft
	inputs *inputs

	sorts          bool
	withoutMargins bool
	demands        period.Demands // The rows of earlier passes made these of the period.
	pace           period.Pace    // The period was picked from this.
}

// errReadAgain says that a pass has changed itself, and should be run again.
var errReadAgain = errors.New("read the logs again")

// run returns what Run does, or errReadAgain.
func (p *pass) run() (*Report, error) {
	logs, err := p.openSources()
	if err != nil {
		return nil, err
	}
	config := p.judgeConfig()

	rows := merge.New(logs)
	if p.sorts {
		config.Memory -= rows.Sort(p.memory / 4 * 3)
	}
	var periodWarnings []string
	if p.draft.needsPeriod {
		warning, err := p.pickPeriod(rows, logs.Layout().Signals, &config)
		if err != nil {
			return nil, err
		}
		periodWarnings = []string{warning}
	}
	if p.alerts != nil && p.inputs.live() {
		config.Alert = p.alerter(config.Spec.Period)
	}

	j, err := judge.New(logs, config)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.specName, err)
	}
	end := j.Read(rows)
	if p.changeToReadAgain(end, logs, j, config.Spec.Period) {
		return nil, errReadAgain
	}

	found := j.Finish(p.faultOf(end, logs))
	found.Log = p.inputs.name()
	found.Warnings = slices.Concat(p.logWarnings(logs, config.Spec), periodWarnings, found.Warnings)
	return &Report{found: found, plots: config.Plots, settings: p.settings}, found.Err
}

// openSources starts the logs, and adapts the pass to what they say of themselves.
func (p *pass) openSources() (*source.Set, error) {
	unread, err := p.inputs.fromStart()
	if err != nil {
		return nil, err
	}
	logs := source.Open(p.inputs.ctx, unread, p.layout(p.draft.spec))
	info := logs.Info()
	if info.Timed != p.draft.forTimedLogs {
		p.draft, err = p.loadSpec(p.draft.text, info.Timed)
		if err != nil {
			return nil, errors.Join(err, logs.Err())
		}
	}
	if p.maxGap != 0 && !info.Timed && logs.Err() == nil {
		return nil, fmt.Errorf("%s needs %s", p.names.MaxGap, p.names.Time)
	}
	if p.inputs.hasSource() && canSort(logs) && info.Order != trace.InOrder {
		p.sorts = true // A Source cannot be read again once its disorder shows.
	}
	return logs, nil
}

func (s *settings) layout(spec *stl.Spec) source.Layout {
	return source.Layout{
		Signals:     judge.Signals(spec, s.hold > 0, s.memory),
		TimeColumn:  s.timeColumn,
		TimeUnit:    s.timeUnit,
		KeyColumn:   s.keyColumn,
		NameColumn:  s.nameColumn,
		ValueColumn: s.valueColumn,
		ColumnNames: s.columnNames,
		Missing:     s.missing,
		Names:       s.names,
	}
}

func (p *pass) judgeConfig() judge.Config {
	spec := p.draft.spec
	config := judge.Config{
		Spec:         spec,
		MaxGap:       p.maxGap,
		Hold:         p.hold,
		Memory:       p.memory,
		MarginMemory: p.memory,
		Explained:    1,
	}
	if p.withoutMargins {
		config.MarginMemory = 0
	} else if p.inputs.live() {
		config.MarginMemory /= 8 // What margins take cannot be won back by reading again.
	}
	if p.plots {
		config.Plots = plot.NewSignals(spec.Signals())
	}
	if p.plots && p.keyColumn == "" {
		config.Explained = max(1, min(explainedOfOne, explainedInAll/len(spec.Requirements)))
	}
	return config
}

// canSort reports whether rows that are out of order may be sorted. Sparse rows
// often come signal by signal. In a log of whole rows, disorder is a fault of the clock.
func canSort(logs *source.Set) bool {
	return logs.Info().Timed && logs.Info().Sparse
}

// changeToReadAgain takes what ended the rows. If another pass would do better, it changes p and returns true.
func (p *pass) changeToReadAgain(end error, logs *source.Set, j *judge.Judge, period time.Duration) bool {
	switch {
	case p.inputs.live():
		return false
	case errors.Is(end, io.EOF):
		return p.refinePeriod(period, j.Unmet())
	case errors.Is(end, merge.ErrDisorder) && canSort(logs) && !p.sorts:
		p.sorts = true
		return true
	case errors.Is(end, judge.ErrTooManyKeys) && j.KeysHaveMargins():
		p.withoutMargins = true
		return true
	default:
		return false
	}
}

// faultOf takes what ended the rows, and returns the fault to report, or nil.
func (p *pass) faultOf(end error, logs *source.Set) error {
	switch {
	case errors.Is(end, io.EOF):
		return nil
	case errors.Is(end, merge.ErrDisorder) && canSort(logs) && p.inputs.live():
		return fmt.Errorf("%w; only files can be sorted, so save the log to one, or sort it by time", end)
	default:
		return end
	}
}

// logWarnings returns those that come from the columns of the logs, and from reading them.
func (p *pass) logWarnings(logs *source.Set, spec *stl.Spec) []string {
	var warnings []string
	for _, warning := range spec.Hidden(logs.Has) {
		warnings = append(warnings, warning.String())
	}
	hasDurations := period.Grain(spec, p.hold) > 0
	if column := logs.LikelyTime(); column != "" && hasDurations && !logs.Info().Timed {
		warnings = append(warnings, fmt.Sprintf("durations are judged by counting rows, each as %v, although the log has "+
			"the column %.40q: to go by its timestamps, give it to %s", spec.Period, column, p.names.Time))
	}
	return append(warnings, logs.Warnings()...)
}

// alerter returns a function that writes one violation at once.
func (s *settings) alerter(period time.Duration) func(string, report.Violation) {
	heading := report.Report{Period: period, By: s.keyColumn}
	color := s.hasColor(s.alerts)
	return func(requirement string, v report.Violation) {
		// An alert that is lost must not stop the check, whose report has the violation too.
		_ = heading.WriteAlert(s.alerts, color, requirement, v)
	}
}
