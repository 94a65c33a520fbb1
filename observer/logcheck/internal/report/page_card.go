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
	ID        string
	Title     string
	Why       []check.Reason
	IsInChart bool  // The card's chart is that of the violation's key.
	From, To  int64 // the ticks that its button zooms in on
	marked    int64 // the tick of its marker
}

func (b *viewBuilder) newCard(result Result) card {
	r := b.report
	c := card{
		ID:         fmt.Sprintf("%sr%d", b.id, b.cardsMade),
		Name:       result.Requirement,
		Outcome:    result.Outcome,
		Formula:    explain.Shorten(result.Formula),
		Summary:    r.summarize(result),
		Warnings:   result.Warnings,
		FailedKeys: b.describeFailedKeys(result),
	}
	b.cardsMade++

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
// Of several keys it is the worst. Keys that pass, or that have no plots, are drawn over each other if they share a log.
func (b *viewBuilder) sourceOf(result Result) (chartSource, Result) {
	r := b.report
	whole := chartSource{report: r, signals: b.signals}
	if len(r.Keys) == 0 || result.passes() && !r.Each {
		return whole, result
	}
	key := result.MarginKey
	if len(result.Failed) > 0 {
		key = result.Failed[0].Key
	}
	run := &r.Keys[slices.IndexFunc(r.Keys, func(run Run) bool { return run.Key == key })]
	if run.Plots == nil && !r.Each {
		return whole, result
	}
	own := slices.IndexFunc(run.Results, func(other Result) bool { return other.Requirement == result.Requirement })
	return chartSource{report: r.only(*run), signals: run.Plots, key: run}, run.Results[own]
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

// mostTelling returns what a requirement reads. Its computed values come first, then
// the signals whose values its first explanation gives, and then the others.
func mostTelling(result Result) []plot.Quantity {
	var evidence strings.Builder
	if len(result.Explained) > 0 {
		for _, reason := range result.Explained[0].Why {
			evidence.WriteString(" " + reason.Evidence)
		}
	}
	var first, others []plot.Quantity
	for _, quantity := range plot.QuantitiesOf(result.Source) {
		// An explanation has the samples of all 96 cells, and only its words single out those that matter.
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
			Key:  link{Text: r.describeKey(failure.Key), ID: b.viewOf(failure.Key)},
			Rest: fmt.Sprintf(": %s; %s", failure.Outcome, r.summarizeFailure(failure)),
		})
	}
	unshown := r.describeUnshownKeys(result)
	if unshown != "" {
		lines = append(lines, keyLine{Rest: unshown})
	}
	return lines
}

func (r Report) newExplanation(result Result, v Violation) explanation {
	e := explanation{From: v.Tick, To: max(v.Last, v.KnownAt), Why: limitReasons(v.Why)}
	if result.EveryTick {
		e.marked = v.Tick
		e.Title = "Violated " + r.describeViolation(v)
		last := r.under(v.Key).describeTickBriefly(v.Last)
		if v.Last > v.Tick && v.MayLastLonger {
			e.Title += "; it lasts at least to " + last
		} else if v.Last > v.Tick {
			e.Title += "; it lasts to " + last
		}
	} else {
		// Such a requirement is about one tick alone, so the marker is at the step that decided it.
		e.marked = v.KnownAt
		e.Title = "Violation " + r.describeKnownAt(v)
	}
	if len(r.Keys) > 0 {
		e.Title = r.describeKey(v.Key) + ": " + e.Title
	}
	return e
}

// limitReasons replaces the reasons after the first mostReasons with a line that counts them.
func limitReasons(reasons []check.Reason) []check.Reason {
	if len(reasons) <= mostReasons {
		return reasons
	}
	rest := check.Reason{Claim: "and " + Plural(int64(len(reasons)-mostReasons), "more reason")}
	return append(slices.Clone(reasons[:mostReasons]), rest)
}
