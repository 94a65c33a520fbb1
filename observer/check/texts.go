package check

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/terms"
)

// mostOthers is how many texts of a signal, beside its literals, are remembered for a warning.
const mostOthers = 8

// texts are what the text signals are, and have been. A literal that never occurs may be a typo.
type texts struct {
	newest []string
	others [][mostOthers]string
	seen   [][]bool // for each signal, of each literal
}

func newTexts(in *terms.Evaluator) texts {
	count := len(in.Signals) - in.Numbers
	t := texts{newest: make([]string, count), others: make([][mostOthers]string, count)}
	for _, s := range in.Signals[in.Numbers:] {
		t.seen = append(t.seen, make([]bool, len(s.Literals)))
	}
	return t
}

func textBytes(in *terms.Evaluator) (bytes int64) {
	for _, s := range in.Signals[in.Numbers:] {
		bytes += memory.Of[string](1+mostOthers) + memory.Of[[]bool](1) + memory.Of[bool](len(s.Literals))
	}
	return bytes
}

func (t *texts) reset() {
	clear(t.newest)
	clear(t.others)
	for _, seen := range t.seen {
		clear(seen)
	}
}

func (t *texts) copyFrom(other *texts) {
	for i := range t.seen {
		t.newest[i], t.others[i] = other.newest[i], other.others[i]
		copy(t.seen[i], other.seen[i])
	}
}

// setText gives the i-th text signal its sample.
func (r *run) setText(i int, text string) {
	in := r.program.inputs
	if s, t := in.Signals[in.Numbers+i], &r.texts; text != t.newest[i] {
		code := s.Code(text)
		if t.newest[i], r.inputs.Values[in.Numbers+i] = text, code; code > 0 {
			t.seen[i][int(code)-1] = true
		} else if code == 0 {
			remember(&t.others[i], text, s)
		}
	}
}

// remember keeps the first few texts. The last place goes to one that is nearly a literal.
func remember(others *[mostOthers]string, text string, s *plan.Signal) {
	for i, other := range others {
		if other == "" || other == text {
			others[i] = text
			return
		}
	}
	if slices.ContainsFunc(s.Literals, func(literal string) bool { return strings.EqualFold(literal, strings.TrimSpace(text)) }) {
		others[mostOthers-1] = text
	}
}

func (r *run) warnings() []string {
	warnings, in := slices.Clone(r.program.warnings), r.program.inputs
	for i, s := range in.Signals[in.Numbers:] {
		var unseen []string
		had := slices.DeleteFunc(slices.Clone(r.texts.others[i][:]), func(text string) bool { return text == "" })
		some := ""
		if len(had) == mostOthers {
			some = ", and perhaps others"
		}
		for j, literal := range s.Literals {
			if r.texts.seen[i][j] {
				had = append(had, literal)
			} else {
				unseen = append(unseen, literal)
			}
		}
		switch {
		case len(unseen) == 0 || r.inputs.Ticks == 0:
		case len(had) == 0:
			warnings = append(warnings, fmt.Sprintf("%s was never %s: it had no text at all", s.Name, explain.Quoted(unseen)))
		default:
			warnings = append(warnings, fmt.Sprintf("%s was never %s: it was %s%s", s.Name, explain.Quoted(unseen), explain.Quoted(had), some))
		}
	}
	return warnings
}
