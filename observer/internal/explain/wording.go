package explain

// This file words the evidence of a reason: the values behind it, and what the reader should know about them.

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// These keep a sentence short, however many operands a formula has.
const (
	maxSignals = 8 // An atom with more signals has only a few of them listed.
	aFew       = 3 // This many are listed then, and at most this many aggregates, extremes or operands of an extreme.
)

// evidenceText gives the values behind a reason, or says why no causes follow it.
func evidenceText(reason Reason) string {
	switch {
	case reason.Repeated:
		return "see above"
	case reason.BeforeStart:
		return "its window lies before the start of the log"
	case reason.Forgotten:
		return "too far back to narrow down, but it follows from " + valuesText(reason)
	case reason.Formula.Op() == stl.OpSampled && reason.Verdict.IsFalse():
		return "no sample of " + reason.Samples[0].Name + " came"
	}

	var clauses []string
	for _, aggregate := range reason.Aggregates[:min(len(reason.Aggregates), aFew)] {
		clauses = append(clauses, aggregateText(aggregate, reason))
	}
	for _, extreme := range reason.Extremes[:min(len(reason.Extremes), aFew)] {
		clauses = append(clauses, extremeText(extreme, reason))
	}
	clauses = append(clauses, valuesText(reason), binaryText(reason), roundingText(reason))
	if reason.CutShort {
		clauses = append(clauses, "the start of the log cuts its window short")
	}
	return strings.Join(slices.DeleteFunc(clauses, func(clause string) bool { return clause == "" }), "; ")
}

// valuesText lists the samples and the computed sides of a reason.
func valuesText(reason Reason) string {
	listed, others := reason.Samples, []Value(nil)
	if len(listed) > maxSignals {
		listed, others = chooseSamples(reason)
	}
	var values []string
	for _, sample := range listed {
		values = append(values, valueText(sample, reason.At, Exact))
	}
	if len(others) > 0 {
		values = append(values, othersText(others))
	}
	for _, term := range reason.Terms {
		if term.Known() {
			values = append(values, valueText(term, reason.At, computedFormat(reason)))
		}
	}
	return strings.Join(values, ", ")
}

// computedFormat returns how to write computed numbers. Their last digits are hidden, unless those made the verdict.
func computedFormat(reason Reason) func(float64) string {
	if len(reason.WithinRounding) > 0 {
		return Exact
	}
	return Rounded
}

// chooseSamples picks a few of many signals: those that made an extreme, or else the first.
func chooseSamples(reason Reason) (listed, others []Value) {
	var wanted []string
	for _, extreme := range reason.Extremes {
		wanted = append(wanted, extreme.Signals[:min(len(extreme.Signals), aFew)]...)
	}
	for _, sample := range reason.Samples {
		isWanted := slices.Contains(wanted, sample.Name) || len(wanted) == 0 && len(listed) < aFew
		if isWanted && len(listed) < maxSignals {
			listed = append(listed, sample)
		} else {
			others = append(others, sample)
		}
	}
	return listed, others
}

// othersText sums up the signals that are not listed.
func othersText(others []Value) string {
	text := fmt.Sprintf("%d other signals", len(others))
	if len(others) == 1 {
		text = others[0].Name
	}
	all := Value{Min: math.Inf(1), Max: math.Inf(-1), Kept: true}
	for _, v := range others {
		if !v.Known() || v.Min > v.Max {
			return text // No range of numbers covers them all.
		}
		all.Min = min(all.Min, v.Min)
		all.Max = max(all.Max, v.Max)
	}
	return text + " " + contents(all, Exact)
}

// aggregateText gives, for example, "duration(temp > 8) = 40min, from ticks 1, 3 and 5–6".
func aggregateText(a Aggregate, reason Reason) string {
	format := computedFormat(reason)
	if a.IsDuration {
		format = durationText
	}
	text := valueText(a.Value, reason.At, format)
	switch {
	case len(a.From) == 0 && len(a.Forgotten) > 0:
		text += fmt.Sprintf(", from among %v, which are too far back to narrow down", a.Forgotten)
	case a.Selects:
		text += ", from " + a.From.Prose()
	default:
		text += ", over " + a.From.Prose()
	}
	if len(a.From) > 0 && len(a.Forgotten) > 0 {
		text += fmt.Sprintf(", and from among %v, which are too far back to narrow down", a.Forgotten)
	}
	if len(a.Gaps) > 0 {
		text += ", with a gap at " + a.Gaps.Prose()
	}
	return text
}

// extremeText gives, for example, "max(cell[0..95]) = 4.3, from cell[17]".
func extremeText(extreme Extreme, reason Reason) string {
	text := valueText(extreme.Value, reason.At, computedFormat(reason))
	count := len(extreme.Operands)
	switch {
	case count > aFew:
		return fmt.Sprintf("%s, from %s and %d more", text, strings.Join(extreme.Operands[:aFew], ", "), count-aFew)
	case count > 0:
		return text + ", from " + strings.Join(extreme.Operands, ", ")
	default:
		return text
	}
}

// binaryText gives, for bit(x, n), a clause such as "9 is 1001 in binary", if x has one whole value above 1.
func binaryText(reason Reason) string {
	if reason.Formula.Op() != stl.OpBit {
		return ""
	}
	tested := reason.Formula.Terms()[0]
	name := Label(tested)
	if tested.Op() == stl.OpSignal {
		name = tested.Name()
	}
	for _, v := range slices.Concat(reason.Samples, reason.Terms) {
		if v.Name == name && v.Known() && v.Min == v.Max && v.Min > 1 && isExact(v.Min) {
			return Exact(v.Min) + " is " + strconv.FormatInt(int64(v.Min), 2) + " in binary"
		}
	}
	return ""
}

func roundingText(reason Reason) string {
	const warning = "the two sides differ only by what may be rounding"
	switch {
	case len(reason.WithinRounding) == 0:
		return ""
	case slices.Equal(reason.WithinRounding, reason.At):
		return warning
	default:
		return fmt.Sprintf("at %v %s", reason.WithinRounding, warning)
	}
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
	case v.NoEvent && !v.Known():
		return "has no event"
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
