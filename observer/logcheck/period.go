package logcheck

import (
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/judge"
	"github.com/tristl/tristl/observer/logcheck/internal/merge"
	"github.com/tristl/tristl/observer/logcheck/internal/period"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// A period is picked from so many rows. A live log gets few, since nothing is judged until they have come.
// A log of topics needs few too, since surveyTopics has measured its signals already.
const (
	paceRowsOfTopics  = 256
	paceRowsOfFile    = 10_000
	paceRowsOfLiveLog = 32
)

// pickPeriod gives the config a spec whose period suits the first rows. It returns a warning that says so,
// unless the logs have topics: those have no one period that a user could be expected to give.
func (p *pass) pickPeriod(rows *merge.Merger, logs *source.Set, config *judge.Config) (warnings []string, err error) {
	n := paceRowsOfFile
	if p.inputs.live() && p.sort == merge.NoSort {
		n = paceRowsOfLiveLog
	} else if logs.HasTopics() {
		n = paceRowsOfTopics
	}
	p.pace = period.Measure(firstRows(rows.Peek(n), logs), p.draft.signals).WithUsualSteps(config.UsualSteps)
	p.demands = p.demands.With(period.DemandsOf(p.draft.spec)).With(period.Demands{ExactTimes: logs.HasTopics()})
	grain := period.Grain(p.draft.spec, p.hold)
	picked := p.pace.Pick(grain, p.demands)

	config.Spec, err = p.parse(p.draft.text, picked)
	if err != nil {
		return nil, err
	}
	config.PeriodIsPicked = true
	config.Slack = p.pace.Slack(grain, p.demands)
	if p.maxGap == 0 && p.hold == 0 {
		config.DefaultMaxGap = p.pace.MaxGap(picked, grain)
	}
	if logs.HasTopics() {
		return nil, nil
	}

	warning := fmt.Sprintf("no period is given, so %v is picked", picked)
	if p.pace.Step > 0 {
		warning += fmt.Sprintf(" for samples that come about %v apart", p.pace.Step)
	}
	if config.DefaultMaxGap > 0 {
		warning += fmt.Sprintf(", with a %s of %v", p.names.MaxGap, config.DefaultMaxGap)
	}
	return []string{fmt.Sprintf("%s: give %s to choose another", warning, p.names.Period)}, nil
}

// firstRows drops the rows before the start of the run. In a log of topics, that is at the first row with a sample.
func firstRows(rows []source.Row, logs *source.Set) []source.Row {
	for logs.HasTopics() && len(rows) > 0 && len(rows[0].Samples) == 0 {
		rows = rows[1:]
	}
	return rows
}

// refinePeriod adds the demands that a picked period has not met, and
// reports whether the next pass would pick a finer one for them.
func (p *pass) refinePeriod(picked time.Duration, unmet period.Demands) bool {
	if unmet == (period.Demands{}) {
		return false
	}
	p.demands = p.demands.With(unmet)
	return p.pace.Pick(period.Grain(p.draft.spec, p.hold), p.demands) < picked
}
