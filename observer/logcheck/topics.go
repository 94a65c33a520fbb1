package logcheck

import (
	"errors"
	"slices"

	"github.com/tristl/tristl/observer/logcheck/internal/cadence"
	"github.com/tristl/tristl/observer/logcheck/internal/merge"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl/trace"
)

// surveyTopics finds the usual step of each signal, which says how long it is held. It leaves the rows unread.
// It returns an error only for an unknown name, since nothing can then be judged. The judge will meet any
// other fault of the logs itself, and report on the rows before it.
func (p *pass) surveyTopics(rows *merge.Merger, logs *source.Set) error {
	signals := p.draft.signals
	var preview source.Stream
	switch {
	case p.sort != merge.NoSort:
		preview = rows.Preview(0)
	case p.survey != nil:
		return nil // An earlier pass has read the same rows.
	case !p.inputs.live():
		again := source.Open(p.inputs.ctx, p.inputs.unwatched(), *logs.Layout())
		rowsAgain := merge.New(again)
		if again.Info().Order == trace.AnyOrder {
			rowsAgain.UseWindows()
		}
		preview = rowsAgain.Unchecked()
	case slices.ContainsFunc(signals, isUndeclared):
		preview = rows.Preview(paceRowsOfLiveLog)
	default:
		preview = rows.Preview(0) // Every hold is declared, so alerts need not wait for a survey.
	}
	survey, end := cadence.NewSurvey(preview, signals)
	p.survey = &survey

	var unknown *trace.UnknownNameError
	if errors.As(end, &unknown) {
		return end
	}
	return nil
}

// needsWindows reports whether rows that are not sorted may be a little out of order, as those of topics are.
// [merge.Merger.UseWindows] then puts them in order through a buffer.
func (p *pass) needsWindows(logs *source.Set) bool {
	switch order := logs.Info().Order; {
	case p.sort != merge.NoSort || order == trace.InOrder:
		return false
	case order == trace.InOrderBySignal:
		return len(p.survey.Topics) > 1 && !p.readsByTopic
	default:
		return true
	}
}

func isUndeclared(signal source.Signal) bool { return !signal.Declared }
