package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/observer/internal/ticks"
)

// A Sentence is one [Reason] in words.
type Sentence struct {
	Branch   string // the lines of the tree that lead to it, such as "│ └ "
	Subject  string // the sub-formula, such as "x > 5"
	Claim    string // such as "is false at ticks 0–1"
	Evidence string // such as "x in [2, 4]"; it may be empty
}

// Sentences puts reasons into words.
func Sentences(reasons []Reason) []Sentence {
	sentences := make([]Sentence, len(reasons))

	// A line of the tree goes on downwards if a sibling follows. That is known when going from the end.
	var siblingFollows []bool // by depth
	for i, reason := range slices.Backward(reasons) {
		for len(siblingFollows) <= reason.Depth {
			siblingFollows = append(siblingFollows, false)
		}
		siblingFollows = siblingFollows[:reason.Depth+1]
		sentences[i] = Sentence{
			Branch:   branch(siblingFollows),
			Subject:  subject(reason),
			Claim:    fmt.Sprintf("is %t at %v", reason.Verdict.IsTrue(), reason.At),
			Evidence: evidenceText(reason),
		}
		siblingFollows[reason.Depth] = true
	}
	return sentences
}

// branch draws the lines before a reason, given whether a sibling follows each of its ancestors and itself.
func branch(siblingFollows []bool) string {
	var lines strings.Builder
	ownDepth := len(siblingFollows) - 1
	for depth := 1; depth <= ownDepth; depth++ {
		switch {
		case depth == ownDepth && siblingFollows[depth]:
			lines.WriteString("├ ")
		case depth == ownDepth:
			lines.WriteString("└ ")
		case siblingFollows[depth]:
			lines.WriteString("│ ")
		default:
			lines.WriteString("  ")
		}
	}
	return lines.String()
}

// subject names a sub-formula. A named atom is also spelled out, since no cause below it will do that.
func subject(reason Reason) string {
	label, text := Label(reason.Formula), ShortText(reason.Formula)
	if label != text && len(reason.Formula.Operands()) == 0 {
		return label + " (" + text + ")"
	}
	return label
}

// evidenceText gives the values behind a reason, or says why no causes follow it.
func evidenceText(reason Reason) string {
	if reason.Repeated {
		return "see above"
	}
	if reason.BeforeStart {
		return "its window lies before the start of the log"
	}
	var values []string
	for _, sample := range reason.Samples {
		values = append(values, valueText(sample, reason.At, Exact))
	}
	for _, term := range reason.Terms {
		if term.Known() {
			values = append(values, valueText(term, reason.At, Rounded))
		}
	}
	list := strings.Join(values, ", ")
	if reason.Forgotten {
		return "too far back to narrow down, but it follows from " + list
	}
	return list
}

// valueText describes a Value. It gives the ticks only if they are not those of the reason.
func valueText(v Value, reasonTicks ticks.Set, format func(float64) string) string {
	sameTicks := slices.Equal(v.At, reasonTicks)
	switch {
	case v.Kept && sameTicks:
		return v.Name + " " + contents(v, format)
	case v.Kept:
		return fmt.Sprintf("%s %s at %v", v.Name, contents(v, format), v.At)
	case sameTicks:
		return v.Name + " (values not kept)"
	default:
		return fmt.Sprintf("%s at %v", v.Name, v.At)
	}
}

// contents gives the numbers or the texts of a Value whose rows were kept.
func contents(v Value, format func(float64) string) string {
	switch {
	case !v.Known():
		return "is missing"
	case len(v.Texts) > maxTexts:
		return "in {" + QuoteTexts(v.Texts[:maxTexts]) + ", …}"
	case len(v.Texts) > 1:
		return "in {" + QuoteTexts(v.Texts) + "}"
	case len(v.Texts) == 1:
		return "= " + QuoteTexts(v.Texts)
	case v.Min == v.Max:
		return "= " + format(v.Min)
	default:
		return "in [" + format(v.Min) + ", " + format(v.Max) + "]"
	}
}
