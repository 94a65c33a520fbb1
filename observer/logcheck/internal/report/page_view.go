package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
)

// These limits bound a view, however large the spec is. What does not pass comes first, and so is the last to be cut.
const (
	mostCards  = 200
	mostErrors = 10
	// Of a repeated requirement, so many members have a card, so many of those are unfolded, and so many are listed.
	mostCardsOfGroup  = 10
	mostOpenOfGroup   = 2
	mostMembersListed = 256
)

// viewContent is what a view is made from.
type viewContent struct {
	report  Report
	id      string
	signals *plot.Signals // It may be nil.
	keys    []listedKey   // Only the overview has any.
}

// A view is the data of the template "view".
type view struct {
	ID            string
	Title         string
	By            string
	Extent        string // how much of the log was checked
	OutcomeCounts []outcomeCount
	Errors        []string
	Warnings      []string

	Keys         []listedKey
	KeysLeftOut  string    // It says which keys have no view, if some have none.
	Sections     []section // the worst first
	CardsLeftOut string    // It says how many requirements have no card, if some have none.
	Timeline     *chart    // all signals and requirements together, or nil if there are no ticks
	Shared       *sharedParts

	cellsDrawn int // the most cells of any chart
}

// A section shows one group of results.
type section struct {
	ID      string
	Title   string
	Outcome check.Outcome
	Cards   []card

	// Only a repeated requirement has these.
	OutcomeCounts []outcomeCount
	Members       []member
	Others        []string // lines about the members that have no card
	Warnings      []string // of those members
}

// A member is the small box that stands for one result of a repeated requirement.
type member struct {
	Index   int
	Outcome check.Outcome
	Summary string
	CardID  string // It is "" if the member has no card.
}

// A viewBuilder makes one view, at one level of detail.
type viewBuilder struct {
	viewContent
	mostCells  int // in one chart
	cellsDrawn int
	cardCount  int
	shared     *sharedParts
}

// newView lays out a view whose charts have at most so many cells.
func newView(content viewContent, mostCells int) view {
	r := content.report
	b := &viewBuilder{viewContent: content, mostCells: mostCells, shared: newSharedParts(content.id)}
	v := view{
		ID:            content.id,
		Title:         r.title(),
		By:            r.By,
		Extent:        r.describeExtent() + r.obligationsSuffix(),
		OutcomeCounts: countOutcomes(r.Results),
		Errors:        r.describeErrors(),
		Warnings:      r.Warnings,
		Keys:          content.keys,
		KeysLeftOut:   b.describeKeysLeftOut(),
		Shared:        b.shared,
	}

	groups := r.groups()
	slices.SortStableFunc(groups, func(g, h group) int { return compareOutcomes(g.outcome(), h.outcome()) })
	var shown []group
	resultsLeftOut := len(r.Results)
	for _, g := range groups {
		if b.cardCount >= mostCards {
			break
		}
		v.Sections = append(v.Sections, b.newSection(g, fmt.Sprintf("%ss%d", b.id, len(shown))))
		shown = append(shown, g)
		resultsLeftOut -= len(g.members)
	}
	if resultsLeftOut > 0 {
		v.CardsLeftOut = fmt.Sprintf("The page has no room for %s, which %s lists.",
			Plural(int64(resultsLeftOut), "more requirement"), r.JSONName)
	}
	v.Timeline = b.newTimeline(shown, v.Sections)
	v.cellsDrawn = b.cellsDrawn
	return v
}

// title names the log. Of many logs it gives the number, since the overview lists them.
func (r Report) title() string {
	if r.Each && len(r.Keys) > 1 {
		return r.countKeys()
	}
	return r.Log
}

// describeErrors returns the faults of the first few logs, and what a strict check objects to.
func (r Report) describeErrors() []string {
	var faults []string
	if r.Err != nil {
		faults = strings.Split(r.Err.Error(), "\n") // Joined errors have a line each.
	}
	if len(faults) > mostErrors {
		rest := fmt.Sprintf("and %d more, which %s lists", len(faults)-mostErrors, r.JSONName)
		faults = append(faults[:mostErrors], rest)
	}
	if r.Objection != nil {
		faults = append(faults, r.Objection.Error())
	}
	return faults
}

// describeKeysLeftOut returns "" if every key has a view.
func (b *viewBuilder) describeKeysLeftOut() string {
	viewCount := 0
	for _, key := range b.keys {
		if key.ID != "" {
			viewCount++
		}
	}
	if viewCount == len(b.report.Keys) {
		return ""
	}
	return fmt.Sprintf("The page has room for the worst %d of %s, and %s lists all.",
		viewCount, b.report.countKeys(), b.report.JSONName)
}

// newSection gives a card to each member that is described in full, and sums up any others.
func (b *viewBuilder) newSection(g group, id string) section {
	s := section{ID: id, Title: g.title(), Outcome: g.outcome()}
	described, rest := g.split(mostCardsOfGroup)
	cardIDs := map[string]string{}
	for i, result := range described {
		c := b.newCard(result)
		c.IsOpen = !result.passes() && i < mostOpenOfGroup
		cardIDs[result.Requirement] = c.ID
		s.Cards = append(s.Cards, c)
	}
	if !g.isRepeated() {
		return s
	}

	s.OutcomeCounts = countOutcomes(g.members)
	s.Others = b.report.describeRest(g, described, rest)
	s.Warnings = b.report.warningsOfMembers(g, rest)
	members := worstFirst(g.members)
	for _, result := range members[:min(len(members), mostMembersListed)] {
		s.Members = append(s.Members, member{
			Index:   g.indexOf(result),
			Outcome: result.Outcome,
			Summary: fmt.Sprintf("%s: %s; %s", result.Requirement, result.Outcome, b.report.describeMargin(result)),
			CardID:  cardIDs[result.Requirement],
		})
	}
	return s
}
