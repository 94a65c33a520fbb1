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
const (
	paceRowsOfFile    = 10_000
	paceRowsOfLiveLog = 32
)

// pickPeriod gives the config a spec whose period suits the first rows. It returns a warning that says so.
func (p *pass) pickPeriod(rows *merge.Merger, signals []source.Signal, config *judge.Config) (warning string, err error) {
	n := paceRowsOfFile
	if p.inputs.live() {
		n = paceRowsOfLiveLog
	}
	p.pace = period.Measure(rows.Peek(n), signals)
	p.demands = p.demands.With(period.DemandsOf(p.draft.spec))
	grain := period.Grain(p.draft.spec, p.hold)
	picked := p.pace.Pick(grain, p.demands)

	config.Spec, err = p.parse(p.draft.text, picked)
	if err != nil {
		return "", err
	}
	config.PeriodIsPicked = true
	config.Slack = period.Slack(grain)

	warning = fmt.Sprintf("no period is given, so %v is picked", picked)
	if p.pace.Step > 0 {
		warning += fmt.Sprintf(" for samples that come about %v apart", p.pace.Step)
	}
	if maxGap := p.pace.MaxGap(picked, grain); maxGap > 0 && p.maxGap == 0 && p.hold == 0 {
		config.MaxGap = maxGap
		warning += fmt.Sprintf(", with a %s of %v", p.names.MaxGap, maxGap)
	}
	return fmt.Sprintf("%s: give %s to choose another", warning, p.names.Period), nil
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
