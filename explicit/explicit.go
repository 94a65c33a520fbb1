// Package explicit is the oracle: it judges a recorded trace by writing each
// definition out in full. It is slow, and meant to be obviously right.
//
// [Eventually], [Always] and [Until] are the paper's definitions. [Verdicts]
// and [Margins] take any formula. None of this code is shared with package
// observer, which is tested against it.
package explicit

import (
	"fmt"
	"maps"
	"slices"

	"github.com/tristl/tristl/stl"
)

// A Trace has a column of samples for each signal, with one sample for each
// tick. All columns have the same length. NaN is a missing sample.
type Trace map[string][]float64

// Prefix returns the first ticks of the trace: what is known after step ticks-1.
func (tr Trace) Prefix(ticks int) Trace {
	prefix := Trace{}
	for name, samples := range tr {
		prefix[name] = samples[:max(0, min(ticks, len(samples)))]
	}
	return prefix
}

// ticksFor returns the length of the trace, or an error if f cannot be judged on it.
func (tr Trace) ticksFor(f stl.Formula) (int, error) {
	if err := f.Err(); err != nil {
		return 0, err
	}
	if err := tr.checkSignals(f, map[stl.Formula]bool{}); err != nil {
		return 0, err
	}
	names := slices.Sorted(maps.Keys(tr))
	if len(names) == 0 {
		return 0, nil
	}
	ticks := len(tr[names[0]])
	for _, name := range names {
		if len(tr[name]) != ticks {
			return 0, fmt.Errorf("signal %q has %d samples, but %q has %d",
				signalOf(name), len(tr[name]), signalOf(names[0]), ticks)
		}
	}
	return ticks, nil
}

// checkSignals returns an error if the trace lacks a signal of f, or has it as
// text where f needs a number, or the reverse. It skips the formulas in seen.
func (tr Trace) checkSignals(f stl.Formula, seen map[stl.Formula]bool) error {
	if seen[f] {
		return nil
	}
	seen[f] = true
	for _, operand := range f.Operands() {
		if err := tr.checkSignals(operand, seen); err != nil {
			return err
		}
	}
	if len(f.Terms()) == 0 {
		return nil
	}
	return tr.checkAtom(f)
}

// checkAtom does the work of checkSignals for a comparison, a flag or missing.
func (tr Trace) checkAtom(f stl.Formula) error {
	_, _, wantsText := textComparison(f)
	for _, name := range f.Signals() {
		_, isNumber := tr[name]
		_, isText := tr[textColumn(name, "")]
		switch {
		case !isNumber && !isText:
			return fmt.Errorf("unknown signal %q: the trace has no such column", name)
		case wantsText && !isText:
			return fmt.Errorf("signal %q is a number, but %v needs text: add it with WithText", name, f)
		case !wantsText && !isNumber && f.Op() != stl.OpMissing:
			return fmt.Errorf("signal %q is text, but %v needs a number", name, f)
		}
	}
	return nil
}
