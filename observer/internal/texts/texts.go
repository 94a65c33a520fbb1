// Package texts keeps what the text signals of a run are, and what they have been.
// A literal of the spec that never occurs may be a typo, and gets a warning.
package texts

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
)

// mostOthers is how many texts of a signal are remembered, beside its literals.
const mostOthers = 8

// others are texts that a signal has had, and that are none of its literals. Unused places are empty.
type others [mostOthers]string

// A Tracker follows some text signals. It knows each by its index among them.
type Tracker struct {
	// Newest has the text of each signal, which is empty while it has none.
	Newest []string

	signals []*plan.Signal
	others  []others
	seen    [][]bool // For each signal, this says which of its literals have occurred.
}

// noSignals is the Tracker of all runs that have no text signal. It has no state, so nothing writes to it.
var noSignals = &Tracker{}

// New returns the Tracker of some text signals. It has allocated nothing yet.
func New(signals []*plan.Signal) *Tracker {
	if len(signals) == 0 {
		return noSignals
	}
	return &Tracker{signals: signals, seen: make([][]bool, len(signals))}
}

// Declare lists the state. The newest texts are not saved, since only a Timed needs them, and saves them itself.
func (t *Tracker) Declare(v *state.Visitor) {
	if t == noSignals {
		return
	}
	state.Object(v, t)
	state.Slice(v, &t.Newest, len(t.signals))
	state.Slice(v, &t.others, len(t.signals))
	for i, signal := range t.signals {
		state.Slice(v, &t.seen[i], len(signal.Literals))
		if v.SavingOrLoading() {
			v.Saved("texts of "+signal.Key(), func(c state.Codec) { t.code(c, i) })
		}
	}
}

// code saves or loads the texts that the i-th signal has had.
func (t *Tracker) code(c state.Codec, i int) {
	for j := range t.seen[i] {
		c.Bool(&t.seen[i][j])
	}
	for j := range t.others[i] {
		c.Text(&t.others[i][j])
	}
}

// Set gives the i-th signal a text. If that is a change, it writes the text's code to value.
func (t *Tracker) Set(i int, text string, value *float64) {
	if text == t.Newest[i] {
		return
	}
	signal := t.signals[i]
	code := signal.Code(text)
	t.Newest[i] = text
	*value = code
	switch {
	case code > 0: // The literals have the codes from 1 on.
		t.seen[i][int(code)-1] = true
	case code == 0: // Any other text has the code 0, but an empty one is missing.
		t.others[i].remember(text, signal.Literals)
	}
}

// remember keeps the first few texts. The last place goes to a text that is nearly
// a literal, since that is the one that shows the typo.
func (o *others) remember(text string, literals []string) {
	for i, other := range o {
		if other == "" || other == text {
			o[i] = text
			return
		}
	}
	trimmed := strings.TrimSpace(text)
	if slices.ContainsFunc(literals, func(literal string) bool { return strings.EqualFold(literal, trimmed) }) {
		o[mostOthers-1] = text
	}
}

// Warnings names the literals that have never occurred, and what their signals were instead.
func (t *Tracker) Warnings() []string {
	var warnings []string
	for i, signal := range t.signals {
		var unseen []string
		for j, literal := range signal.Literals {
			if !t.seen[i][j] {
				unseen = append(unseen, literal)
			}
		}
		if len(unseen) > 0 {
			warning := fmt.Sprintf("%s was never %s: %s", signal.Name, explain.QuoteTexts(unseen), t.describe(i))
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

// describe says which texts the i-th signal has had.
func (t *Tracker) describe(i int) string {
	had := t.occurred(i)
	mayLackSome := t.others[i][mostOthers-1] != "" // Every place for another text is taken.
	switch {
	case len(had) == 0:
		return "it had no text at all"
	case mayLackSome:
		return "it was " + explain.QuoteTexts(had) + ", and perhaps others"
	default:
		return "it was " + explain.QuoteTexts(had)
	}
}

// occurred returns the texts that the i-th signal is known to have had.
func (t *Tracker) occurred(i int) []string {
	var had []string
	for _, other := range t.others[i] {
		if other != "" {
			had = append(had, other)
		}
	}
	for j, literal := range t.signals[i].Literals {
		if t.seen[i][j] {
			had = append(had, literal)
		}
	}
	return had
}
