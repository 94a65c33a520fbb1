package explain

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/tristl/tristl/observer/internal/ticks"
)

// A Sentence is one reason in words.
type Sentence struct {
	Branch   string // the lines of the tree that lead to it
	Subject  string
	Claim    string
	Evidence string
}

// Sentences puts reasons into words.
func Sentences(reasons []Reason) []Sentence {
	all := make([]Sentence, len(reasons))
	var continues []bool // for each depth, whether another cause follows further down
	for i, r := range slices.Backward(reasons) {
		continues = append(continues, make([]bool, max(0, r.Depth+1-len(continues)))...)[:r.Depth+1]
		all[i] = Sentence{branch(continues), subject(r), fmt.Sprintf("is %t at %v", r.Verdict.IsTrue(), r.At), grounds(r)}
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
func subject(r Reason) string {
	label, text := Label(r.Formula), Brief(r.Formula)
	if label != text && len(r.Formula.Operands()) == 0 {
		return label + " (" + text + ")"
	}
	return label
}

func grounds(r Reason) string {
	var values []string
	for _, v := range r.Samples {
		values = append(values, describe(v, r.At, Exact))
	}
	for _, v := range r.Terms {
		if v.Known() {
			values = append(values, describe(v, r.At, rounded))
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

// describe gives the ticks of v only where they are not those of its reason.
func describe(v Value, at ticks.Set, format func(float64) string) string {
	text := v.Name
	switch {
	case !v.Kept && slices.Equal(v.At, at):
		text += " (values not kept)"
	case !v.Kept:
	case !v.Known():
		text += " is missing"
	case len(v.Texts) > mostTexts:
		text += " in {" + Quoted(v.Texts[:mostTexts]) + ", …}"
	case len(v.Texts) > 1:
		text += " in {" + Quoted(v.Texts) + "}"
	case len(v.Texts) == 1:
		text += " = " + Quoted(v.Texts)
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

// Quoted lists texts, so that none can be mistaken for the message or steer a terminal.
func Quoted(texts []string) string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = fmt.Sprintf("%.80q", text)
	}
	return strings.Join(quoted, ", ")
}

// Exact writes a sample as the log may have it.
func Exact(x float64) string {
	switch size := math.Abs(x); {
	case math.IsInf(x, 0):
		return strings.Replace(fmt.Sprint(x), "Inf", "∞", 1)
	case size == 0:
		return "0" // never -0
	case size >= 1e-4 && size < 1e15:
		return strconv.FormatFloat(x, 'f', -1, 64)
	default:
		return strconv.FormatFloat(x, 'g', -1, 64)
	}
}

// rounded writes a computed number without the noise of its last digits.
func rounded(x float64) string {
	if x != math.Trunc(x) {
		x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 7, 64), 64) // which FormatFloat has just written
	}
	return Exact(x)
}

// Tame replaces the characters of a name that could steer a terminal, or turn the text around it.
func Tame(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
