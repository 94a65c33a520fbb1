package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
	"github.com/tristl/tristl/stl"
)

const (
	// A view that has had to shrink below crowdedCells saves room by explaining only first violations.
	crowdedCells = 512
	// mostReasons is how many lines of explanation one violation gets.
	mostReasons = 100
	// mostPlotsOfCard keeps a card within one screen. The timeline has the other plots.
	mostPlotsOfCard = 4
)

// A card is all that a view shows of one requirement: its explanations, and beside them a chart of its own signals.
type card struct {
	ID             string
	IsOpen         bool // It is unfolded at first.
	Name           string
	Outcome        check.Outcome
	Formula        string
	Summary        string
	Warnings       []string
	FailedKeys     []keyLine
	Violations     []explanation
	MoreViolations bool   // Some violations have no explanation on the page.
	Chart          *chart // It is nil if nothing was judged.
}

// A link is a text that leads to the element with an id, unless that is "".
type link struct {
	Text, ID string
}

// A keyLine is a line about a key that did not pass. It starts with a link to the key's view.
type keyLine struct {
	Key  link
	Rest string
}

// An explanation is one violation on the page, with the reasons for it.
type explanation struct {
	ID         string
	Title      string
	Why        []check.Reason
	IsInChart  bool  // The card's chart is that of the violation's key.
	From, To   int64 // the ticks that its button zooms in on
	markerTick int64
}

// newCard returns the card of a result. Its id counts the cards of the view.
func (b *viewBuilder) newCard(result Result) card {
	r := b.report
	c := card{
		ID:         fmt.Sprintf("%sr%d", b.id, b.cardCount),
		Name:       result.Requirement,
		Outcome:    result.Outcome,
		Formula:    explain.Shorten(result.Formula),
		Summary:    r.summarize(result),
		Warnings:   result.Warnings,
		FailedKeys: b.describeFailedKeys(result),
	}
	b.cardCount++

	source, charted := b.sourceOf(result)
	violations := result.Explained
	crowded := b.mostCells < crowdedCells && r.Ticks > int64(b.mostCells)
	if crowded && len(violations) > 1 {
		violations = violations[:1]
	}
	var explainedTicks int64
	for i, v := range violations {
		e := r.newExplanation(result, v)
		e.ID = fmt.Sprintf("%sv%d", c.ID, i)
		e.IsInChart = source.key == nil || source.key.Key == v.Key
		c.Violations = append(c.Violations, e)
		explainedTicks += v.Last - v.Tick + 1
	}
	c.MoreViolations = explainedTicks < result.FalseTicks
	c.Chart = b.newCardChart(source, charted, c.Violations)
	return c
}

// sourceOf chooses the run to draw beside a result, and returns the requirement's result in that run.
// Of several keys it is the worst. If they share a log, and all pass or the worst has no plots,
// they are drawn over each other.
func (b *viewBuilder) sourceOf(result Result) (chartSource, Result) {
	r := b.report
	whole := chartSource{report: r, signals: b.signals}
	if len(r.Keys) == 0 || result.passes() && !r.Each {
		return whole, result
	}
	run := r.worstKey(result)
	if run.Plots == nil && !r.Each {
		return whole, result
	}
	own := slices.IndexFunc(run.Results, func(other Result) bool { return other.Requirement == result.Requirement })
	return chartSource{report: r.onlyKey(*run), signals: run.Plots, key: run}, run.Results[own]
}

// worstKey returns the first key that fails a result which sums them up, or else the one with the worst margin.
func (r Report) worstKey(result Result) *Run {
	if len(result.Failed) > 0 {
		return result.Failed[0].Run
	}
	return &r.Keys[slices.IndexFunc(r.Keys, func(run Run) bool { return run.Key == result.MarginKey })]
}

// viewOf returns the id of a key's view, or "" if it has none.
func (b *viewBuilder) viewOf(key string) string {
	for _, listed := range b.keys {
		if listed.Name == key {
			return listed.ID
		}
	}
	return ""
}

// quantitiesToPlot returns what a requirement reads. A card has room for only a few, so its computed
// values come first, then the signals whose values its first explanation gives, and then the others.
func quantitiesToPlot(result Result) []plot.Quantity {
	var evidence strings.Builder
	if len(result.Explained) > 0 {
		for _, reason := range result.Explained[0].Why {
			evidence.WriteString(" " + reason.Evidence)
		}
	}
	var first, others []plot.Quantity
	for _, quantity := range plot.QuantitiesOf(result.Source) {
		// An explanation has the samples of all operands of min(cell[0..95]),
		// and only its words single out those that matter.
		isNamed := strings.Contains(evidence.String(), " "+stl.Signal(quantity.Name).String()+" ")
		if quantity.IsComputed || isNamed {
			first = append(first, quantity)
		} else {
			others = append(others, quantity)
		}
	}
	return append(first, others...)
}

func (b *viewBuilder) describeFailedKeys(result Result) []keyLine {
	r := b.report
	var lines []keyLine
	for _, failure := range result.shownFailures() {
		lines = append(lines, keyLine{
			Key:  link{Text: r.describeKey(failure.Run.Key), ID: b.viewOf(failure.Run.Key)},
			Rest: fmt.Sprintf(": %s; %s", failure.Outcome, r.summarizeFailure(failure)),
		})
	}
	unshown := r.describeUnshownKeys(result)
	if unshown != "" {
		lines = append(lines, keyLine{Rest: unshown})
	}
	return lines
}

// newExplanation returns the explanation of a violation, without its ID and IsInChart.
func (r Report) newExplanation(result Result, v Violation) explanation {
	e := explanation{From: v.Tick, To: max(v.Last, v.KnownAt), Why: limitReasons(v.Why)}
	if result.EveryTick {
		e.markerTick = v.Tick
		e.Title = "Violated " + r.describeViolation(v) + r.lengthSuffix(v)
	} else {
		// Such a requirement is about one tick alone, so the marker is at the step that decided it.
		e.markerTick = v.KnownAt
		e.Title = "Violation " + r.describeKnownAt(v)
	}
	if len(r.Keys) > 0 {
		e.Title = r.describeKey(v.Key) + ": " + e.Title
	}
	return e
}

// lengthSuffix returns an ending such as "; it lasts to tick 9", or "" if only one tick is known to be False.
func (r Report) lengthSuffix(v Violation) string {
	last := r.withClockOf(v.Key).DescribeTick(v.Last)
	switch {
	case v.Last == v.Tick:
		return ""
	case v.MayLastLonger:
		return "; it lasts at least to " + last
	default:
		return "; it lasts to " + last
	}
}

// limitReasons replaces the reasons after the first mostReasons with a line that counts them.
func limitReasons(reasons []check.Reason) []check.Reason {
	if len(reasons) <= mostReasons {
		return reasons
	}
	rest := check.Reason{Claim: "and " + Plural(int64(len(reasons)-mostReasons), "more reason")}
	return append(slices.Clone(reasons[:mostReasons]), rest)
}
