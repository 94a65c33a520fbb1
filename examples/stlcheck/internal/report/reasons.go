package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/examples/stlcheck/internal/explain"
	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
)

// A sentence is one reason in words, for the terminal and the page alike.
type sentence struct {
	Branch   string // the lines of the tree that lead to it
	Subject  string
	Claim    string
	Evidence string
}

func sentences(reasons []explain.Reason) []sentence {
	all := make([]sentence, len(reasons))
	var continues []bool // for each depth, whether another cause follows further down
	for i, r := range slices.Backward(reasons) {
		continues = append(continues, make([]bool, max(0, r.Depth+1-len(continues)))...)[:r.Depth+1]
		all[i] = sentence{branch(continues), subject(r), claim(r), evidence(r)}
		continues[r.Depth] = true
	}
	return all
}

func branch(continues []bool) string {
	var b strings.Builder
	for depth := 1; depth < len(continues); depth++ {
		switch own := depth == len(continues)-1; {
		case own && continues[depth]:
			b.WriteString("├ ")
		case own:
			b.WriteString("└ ")
		case continues[depth]:
			b.WriteString("│ ")
		default:
			b.WriteString("  ")
		}
	}
	return b.String()
}

// subject names a sub-formula, and spells out a name that stands for an atom.
func subject(r explain.Reason) string {
	label, text := explain.Label(r.Formula), explain.Brief(r.Formula)
	if label != text && len(r.Formula.Operands()) == 0 {
		return label + " (" + text + ")"
	}
	return label
}

func claim(r explain.Reason) string {
	text := fmt.Sprintf("is %t at %v", r.Verdict.IsTrue(), r.At)
	switch {
	case len(r.Formula.Operands()) > 0 || r.Lines.From == 0:
		return text
	case r.Lines.From == r.Lines.To:
		return fmt.Sprintf("%s (line %d)", text, r.Lines.From)
	default:
		return fmt.Sprintf("%s (lines %d–%d)", text, r.Lines.From, r.Lines.To)
	}
}

func evidence(r explain.Reason) string {
	var values []string
	for _, v := range r.Samples {
		values = append(values, value(v, r.At, exact))
	}
	for _, v := range r.Terms {
		if v.Known {
			values = append(values, value(v, r.At, rounded))
		}
	}
	switch {
	case r.Repeated:
		return "see above"
	case r.Empty:
		return "its window lies before the start of the log"
	case r.Coarse:
		return "too far back to narrow down, but it follows from " + strings.Join(values, ", ")
	default:
		return strings.Join(values, ", ")
	}
}

// value gives the ticks of v only where they are not those of its reason.
func value(v explain.Value, at ticks.Set, format func(float64) string) string {
	text := v.Name
	switch {
	case !v.Known && slices.Equal(v.At, at):
		text += " (values not kept)"
	case !v.Known:
	case v.Min == v.Max:
		text += " = " + format(v.Min)
	default:
		text += " in [" + format(v.Min) + ", " + format(v.Max) + "]"
	}
	if !slices.Equal(v.At, at) {
		text += fmt.Sprintf(" at %v", v.At)
	}
	return text
}
