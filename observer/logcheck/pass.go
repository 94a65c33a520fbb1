package logcheck

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"time"

	"github.com/tristl/tristl/observer/internal/usage"
	"github.com/tristl/tristl/observer/logcheck/internal/cadence"
	"github.com/tristl/tristl/observer/logcheck/internal/judge"
	"github.com/tristl/tristl/observer/logcheck/internal/merge"
	"github.com/tristl/tristl/observer/logcheck/internal/period"
	"github.com/tristl/tristl/observer/logcheck/internal/readahead"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl"
)

// The page explains at most so many violations of one requirement, and of all together.
// The first violation of each requirement is explained in any case.
const (
	explainedOfOne = 10
	explainedInAll = 2000
)

// A pass is one reading of the logs, from their sources to a report.
//
// The first pass takes the logs to be in order, its period to suit them, and the margins to fit, so that
// its memory stays flat. It takes the judge to accept every row, so that rows can be read ahead.
// If files prove one of those wrong, the pass changes itself and is run again.
type pass struct {
	*settings
	draft  draft
	inputs *inputs

	sort             merge.Permission
	readsByTopic     bool
	withoutMargins   bool
	withoutReadAhead bool
	demands          period.Demands  // Earlier passes have found that the period must meet these.
	pace             period.Pace     // The period was picked from this.
	survey           *cadence.Survey // It is nil unless the logs have topics.
}

// errReadAgain says that a pass has changed itself, and should be run again.
var errReadAgain = errors.New("read the logs again")

// run returns what [Run] does, or errReadAgain.
func (p *pass) run() (*Report, error) {
	logs, err := p.openSources()
	if err != nil {
		return nil, err
	}
	config := p.judgeConfig()

	rows := merge.New(logs)
	p.sortIfNoSecondChance(logs)
	if p.sort != merge.NoSort && logs.Err() == nil {
		sortBytes := rows.Sort(p.memory/4*3, p.sort) // A sort may take three quarters of the limit.
		config.Memory -= sortBytes
	}
	if logs.HasTopics() && logs.Err() == nil {
		if err := p.surveyTopics(rows, logs); err != nil {
			return nil, err
		}
		config.UsualSteps = p.survey.UsualSteps
		if p.needsWindows(logs) {
			rows.UseWindows()
		}
	}
	var periodWarnings []string
	if p.draft.needsPeriod {
		periodWarnings, err = p.pickPeriod(rows, logs, &config)
		if err != nil {
			return nil, err
		}
	}
	if !p.withoutPage {
		config.Plots = plot.SignalsOf(config.Spec) // Picking a period has parsed the spec anew.
	}
	if p.alerts != nil && p.inputs.live() && !p.each {
		config.Alert = p.alerter(config.Spec.Period)
	}

	j, err := judge.New(logs, config)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", p.specName, err)
	}
	readTooFar, end := p.judgeRows(j, rows)
	if p.changeToReadAgain(end, logs, j, config.Spec.Period) {
		return nil, errReadAgain
	}
	if readTooFar {
		p.withoutReadAhead = true // The warnings of the logs must not speak of rows that were never judged.
		return nil, errReadAgain
	}

	found := j.Finish(p.faultOf(end, logs))
	found.Log = p.inputs.name()
	found.Warnings = slices.Concat(p.logWarnings(logs, config.Spec), rows.Warnings(), periodWarnings, found.Warnings)
	return &Report{found: found, plots: config.Plots, settings: p.settings}, found.Err
}

// judgeRows gives the rows to the judge, on a second core if it can, and returns what ended them.
// If the judge refuses a row, later ones may have been read already.
func (p *pass) judgeRows(j *judge.Judge, rows source.Stream) (readTooFar bool, end error) {
	hasSpareCore := runtime.GOMAXPROCS(0) > 1 && !p.each
	if !hasSpareCore || p.inputs.live() || p.withoutReadAhead {
		return false, j.Read(rows)
	}
	return readahead.Feed(rows, j.Read)
}

// openSources starts the logs, and adapts the pass to what they say of themselves.
func (p *pass) openSources() (*source.Set, error) {
	layout := p.layout(p.draft.signals)
	if p.readsByTopic {
		layout.Topics = p.survey.Topics
	}
	logs := source.Open(p.inputs.ctx, p.inputs.fromStart(), layout)
	timed := logs.Info().Timed
	draft, err := p.fitDraft(p.draft, timed)
	if err != nil && logs.Err() != nil {
		return nil, logs.Err() // With that fault mended, the log may have times, and then the spec is right.
	}
	if err != nil {
		return nil, err
	}
	p.draft = draft
	switch {
	case timed || logs.Err() != nil:
		return logs, nil
	case p.maxGap != 0:
		return nil, fmt.Errorf("%s needs %s", p.names.MaxGap, p.names.Time)
	case p.sorts:
		return nil, fmt.Errorf("%s needs %s", p.names.Sort, p.names.Time)
	default:
		return logs, nil
	}
}

func (s *settings) layout(signals []source.Signal) source.Layout {
	return source.Layout{
		Signals:     signals,
		TimeColumn:  s.timeColumn,
		TimeUnit:    s.timeUnit,
		KeyColumn:   s.keyColumn,
		NameColumn:  s.nameColumn,
		ValueColumn: s.valueColumn,
		ColumnNames: s.columnNames,
		Missing:     s.missing,
		DateOrder:   s.dateOrder,
		Pattern:     s.pattern,
		AllowAbsent: s.allowAbsent,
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
		IsOneOfMany:  p.each,
		Explained:    1,
	}
	if p.withoutMargins {
		config.MarginMemory = 0
	} else if p.inputs.live() {
		// A live log cannot be read again without margins, so most of the memory is kept for keys to come.
		config.MarginMemory /= 8
	}
	if p.withoutPage {
		return config
	}
	if p.keyColumn == "" && !p.each {
		config.Explained = max(1, min(explainedOfOne, explainedInAll/len(spec.Requirements)))
	}
	return config
}

// changeToReadAgain takes what ended the rows. If another pass would do better, it changes p and returns true.
func (p *pass) changeToReadAgain(end error, logs *source.Set, j *judge.Judge, period time.Duration) bool {
	disorder := merge.AsDisorder(end)
	switch {
	case p.inputs.live():
		return false
	case errors.Is(end, io.EOF):
		return p.refinePeriod(period, j.Unmet())
	case disorder != nil:
		return p.mendOrder(disorder, logs)
	case errors.Is(end, judge.ErrTooManyKeys) && j.KeysHaveMargins():
		p.withoutMargins = true
		return true
	default:
		return false
	}
}

// faultOf takes what ended the rows, and returns the fault to report, or nil.
func (p *pass) faultOf(end error, logs *source.Set) error {
	if errors.Is(end, io.EOF) {
		return nil
	}
	if disorder := merge.AsDisorder(end); disorder != nil {
		return p.withOrderCure(disorder, logs)
	}
	return end
}

// logWarnings returns those that come from the columns of the logs, and from reading them.
func (p *pass) logWarnings(logs *source.Set, spec *stl.Spec) []string {
	var warnings []string
	for _, warning := range spec.Hidden(logs.Has) {
		warnings = append(warnings, warning.String())
	}
	if column := logs.LikelyTime(); column != "" && !logs.Info().Timed && measuresTime(spec, p.hold) {
		warnings = append(warnings, fmt.Sprintf("durations are judged by counting rows, each as %v, "+
			"although the log has the column %.40q: to go by its timestamps, give it to %s",
			spec.Period, column, p.names.Time))
	}
	return append(warnings, logs.Warnings()...)
}

// measuresTime reports whether a result of a spec depends on how long a tick is.
func measuresTime(spec *stl.Spec, hold time.Duration) bool {
	return period.Grain(spec, hold) > 0 || usage.Of(spec.Requirements...).HasSeconds
}

// alerter returns a function that writes one violation at once.
func (s *settings) alerter(period time.Duration) func(string, report.Origin, report.Violation) {
	return func(requirement string, origin report.Origin, v report.Violation) {
		heading := report.Report{Period: period, Origin: origin, By: s.keyColumn}
		// An alert that is lost must not stop the check, whose report has the violation too.
		_ = heading.WriteAlert(s.alerts, s.color, requirement, v)
	}
}
