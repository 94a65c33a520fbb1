package stl

import (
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
func (w Warning) String() string { return w.Origin.prefixTo(w.Message) }

func warningf(at Origin, format string, args ...any) Warning {
	return Warning{Origin: at, Message: fmt.Sprintf(format, args...)}
}

// allWarnings returns the warnings of a spec that has been read to its end, in the order of the text.
func (p *specParser) allWarnings(spec *Spec) []Warning {
	warnings := slices.Concat(
		p.warnings,
		p.unusedConstWarnings(),
		p.unitlessBoundWarnings(),
		p.unreadSignalWarnings(spec),
		impossibleUntilWarnings(spec),
		missingEventWarnings(spec),
	)
	slices.SortStableFunc(warnings, func(v, w Warning) int { return v.Origin.compare(w.Origin) })
	return withoutDuplicates(warnings)
}

// withoutDuplicates keeps the first of the warnings that have the same place and message.
// Text that is read once for each call or each repeat gives such warnings.
func withoutDuplicates(warnings []Warning) []Warning {
	seen := map[Warning]bool{}
	return slices.DeleteFunc(warnings, func(w Warning) bool {
		w.Origin.Text = "" // It differs by the arguments that are filled in.
		isDuplicate := seen[w]
		seen[w] = true
		return isDuplicate
	})
}

// unusedConstWarnings warns of each WithConst that no requirement depends on.
func (p *specParser) unusedConstWarnings() []Warning {
	used := p.namesInUse()
	var warnings []Warning
	for _, name := range p.names.optionConsts {
		if used[name] {
			continue
		}
		warnings = append(warnings, warningf(Origin{Name: name},
			"WithConst gives %s a value, but no requirement uses a const of that name: "+
				"check its spelling, or leave it out", excerpt(name)))
	}
	return warnings
}

// namesInUse returns the lets and consts that some requirement reads, directly or through others.
func (p *specParser) namesInUse() map[string]bool {
	used := map[string]bool{}
	queue := slices.Clone(p.readByRequirements)
	for len(queue) > 0 {
		name := queue[0]
		queue = queue[1:]
		if !used[name] {
			used[name] = true
			queue = append(queue, p.readByDefinition[name]...)
		}
	}
	return used
}

// unitlessBoundWarnings warns of bounds that count ticks although their writer
// may have meant seconds. A spec with no period can only mean ticks.
func (p *specParser) unitlessBoundWarnings() []Warning {
	if p.timing.period == 0 {
		return nil
	}
	var warnings []Warning
	for _, bound := range p.timing.unitlessBounds {
		duration := p.timing.formatTime(big.NewRat(bound.ticks, 1))
		warnings = append(warnings, warningf(bound.at,
			"a number without a unit counts ticks, so this bound is %s at a period of %v: "+
				"write %d ticks if that is meant, or else a duration; "+
				"for seconds in every bound, state unit s or use %s",
			duration, p.timing.period, bound.ticks, p.optionNames.BoundUnit))
	}
	return warnings
}

// unreadSignalWarnings warns of each signal statement for a signal that no requirement reads.
func (p *specParser) unreadSignalWarnings(spec *Spec) []Warning {
	if len(spec.Declarations) == 0 {
		return nil
	}
	// A statement with a range is of use if any of its signals is read.
	isRead := map[Origin]bool{}
	for _, name := range spec.Signals() {
		isRead[p.declaredAt(name)] = true
	}
	var warnings []Warning
	for name := range spec.Declarations {
		if isRead[p.declaredAt(name)] {
			continue
		}
		warnings = append(warnings, warningf(p.declaredAt(name),
			"no requirement reads this signal, so the statement does nothing: check its spelling, or leave it out"))
	}
	return warnings
}

// exclusiveForms maps each operator that needs both its sides at one tick to the form that does not.
var exclusiveForms = map[Op]Op{OpUntil: OpUntilExcl, OpSince: OpSinceExcl}

// impossibleUntilWarnings warns of each until or since whose sides cannot hold
// at the same tick, as in x < 5 until x >= 5.
func impossibleUntilWarnings(spec *Spec) []Warning {
	var warnings []Warning
	finder := newExclusionFinder()
	for n := range walk(map[*node]bool{}, spec.roots()...) {
		exclusive, ok := exclusiveForms[n.op]
		if !ok || !finder.excludeEachOther(n.operands[0], n.operands[1]) {
			continue
		}
		warnings = append(warnings, warningf(n.origin,
			"this can never hold, since %v wants both sides at one tick, and they exclude each other: "+
				"write %v, which does not ask for the left side at that tick", n.op, exclusive))
	}
	return warnings
}
