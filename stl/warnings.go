package stl

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
)

// A Warning tells of text that is valid, but may not mean what its writer expects.
type Warning struct {
	// Origin has no line if the cause is a [WithConst], and its Name is then that of the const.
	Origin  Origin
	Message string // what the text means, and what to write
}

// String gives the line, the column and the text there, if known, and then the message.
func (w Warning) String() string { return w.Origin.before(w.Message) }

func warningf(at Origin, format string, args ...any) Warning {
	return Warning{Origin: at, Message: fmt.Sprintf(format, args...)}
}

// warn adds the warnings that need the whole spec, and puts all in the order of the text.
func (b *builder) warn(spec *Spec) {
	spec.Warnings = slices.Concat(b.warnings, b.unusedConsts(), b.bareBounds(), b.unreadDeclarations(spec), hopelessUntils(spec))
	slices.SortStableFunc(spec.Warnings, func(v, w Warning) int { return v.Origin.compare(w.Origin) })
}

// atTick0 returns the first comparison or past operator of n that is outside
// every future operator, or nil.
func (b *builder) atTick0(n *node) *node {
	switch {
	case n.op.IsFuture() || n.op == OpTrue || n.op == OpFalse:
		return nil
	case n.op.IsPast() || n.op.isAtom():
		return n
	}
	first, ok := b.firstAtTick0[n]
	if !ok {
		for _, operand := range n.operands {
			first = cmp.Or(first, b.atTick0(operand))
		}
		b.firstAtTick0[n] = first
	}
	return first
}

// tick0Warning is about a part of the requirement that is written at the given place.
func tick0Warning(name string, at Origin, part *node) Warning {
	what := "this"
	if part.origin.compare(at) >= 0 {
		at = part.origin
	} else { // it is in a let, which is fine in itself
		what = excerpt(cmp.Or(part.origin.Name, part.origin.Text))
	}
	return warningf(at, "%s is judged at tick 0 alone, since no future operator is around it: "+
		"put the requirement %s in always (…) to judge every tick, or use WithAlways; always[0,0] says that tick 0 is meant", what, excerpt(name))
}

func (b *builder) bareBounds() []Warning {
	if b.timing.period == 0 {
		return nil
	}
	var warnings []Warning
	for _, bound := range b.timing.bare {
		warnings = append(warnings, warningf(bound.at, "a number without a unit counts ticks, so this bound is %s at a period of %v: "+
			"write %d ticks if that is meant, or else a duration; for seconds in every bound, state unit s or use WithBoundUnit",
			b.timing.timeOf(big.NewRat(bound.ticks, 1)), b.timing.period, bound.ticks))
	}
	return warnings
}

func (b *builder) unusedConsts() []Warning {
	used := map[string]bool{}
	for names := slices.Clone(b.required); len(names) > 0; names = names[1:] {
		if name := names[0]; !used[name] {
			used[name] = true
			names = append(names, b.readBy[name]...)
		}
	}
	var warnings []Warning
	for _, name := range b.given {
		if !used[name] {
			warnings = append(warnings, warningf(Origin{Name: name},
				"WithConst gives %s a value, but no requirement uses a const of that name: check its spelling, or leave it out", excerpt(name)))
		}
	}
	return warnings
}

func (b *builder) unreadDeclarations(spec *Spec) []Warning {
	if len(spec.Declarations) == 0 {
		return nil
	}
	var warnings []Warning
	signals := spec.Signals()
	for name := range spec.Declarations {
		if _, isRead := slices.BinarySearch(signals, name); !isRead {
			warnings = append(warnings, warningf(b.defined[definition{aSignal, name}],
				"no requirement reads this signal, so the statement does nothing: check its spelling, or leave it out"))
		}
	}
	return warnings
}

func hopelessUntils(spec *Spec) []Warning {
	var warnings []Warning
	exclusive := map[Op]Op{OpUntil: OpUntilExcl, OpSince: OpSinceExcl}
	seen, exclusions := map[*node]bool{}, newExclusions()
	for _, root := range spec.roots() {
		for n := range walk(root, seen) {
			if other, ok := exclusive[n.op]; ok && exclusions.between(n.operands[0], n.operands[1]) {
				warnings = append(warnings, warningf(n.origin, "this can never hold, since %v wants both sides at one tick, "+
					"and they exclude each other: write %v, which does not ask for the left side at that tick", n.op, other))
			}
		}
	}
	return warnings
}
