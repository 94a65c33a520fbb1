package stl

// An index in a name may be computed, as in motor[i+1].rpm, or be a range, as in
// cell[0..95].volts. The scanner keeps such a name as one token. This file works
// out the plain names that it stands for.

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

const rangeDots = ".."

// A namePart is an index without its brackets, or the text between two indexes.
type namePart struct {
	text    string
	isIndex bool
	offset  int // in bytes from the start of the token
}

// splitName cuts a name at its brackets. A name between backquotes is one part.
func splitName(t token) []namePart {
	if t.isQuoted() {
		return []namePart{{text: t.name()}}
	}
	var parts []namePart
	for offset := 0; offset < len(t.Text); {
		rest := t.Text[offset:]
		if rest[0] == '[' {
			inside, _, _ := strings.Cut(rest[1:], "]")
			parts = append(parts, namePart{text: inside, isIndex: true, offset: offset + 1})
			offset += len(inside) + len("[]")
		} else {
			text, _, _ := strings.Cut(rest, "[")
			parts = append(parts, namePart{text: text, offset: offset})
			offset += len(text)
		}
	}
	return parts
}

// cut splits a part at the first separator in it, like [strings.Cut].
func (part namePart) cut(separator string) (before, after namePart, found bool) {
	before, after = part, part
	before.text, after.text, found = strings.Cut(part.text, separator)
	after.offset += len(before.text) + len(separator)
	return before, after, found
}

// isComputed reports whether the part is an index that is not just digits.
func (part namePart) isComputed() bool {
	return part.isIndex && prefixSize(part.text, isDigit) < len(part.text)
}

// asWritten returns the text of the part, with its brackets if it is an index.
func (part namePart) asWritten() string {
	if part.isIndex {
		return "[" + part.text + "]"
	}
	return part.text
}

func formatIndex(index int64) string { return "[" + strconv.FormatInt(index, 10) + "]" }

// nameOf returns the one name that the token stands for. While that is not known, it returns the name as written.
func (p *parser) nameOf(t token) string {
	if !p.skimming && isRange(t, p.bindings) {
		p.failf(t.Origin, "a range stands for several operands, which only min, max, sum and mean take, "+
			"with no bounds: write it as in max(cell[0..3]), or repeat the requirement with [i in 0..3]")
	}
	if names := p.namesOf(t); len(names) == 1 {
		return names[0]
	}
	return t.name()
}

// isRange reports whether the name t has a range, as cell[0..3] does.
// So has m.volts, if m is a parameter whose argument has one.
func isRange(t token, in *bindings) bool {
	if t.kind != tokenName {
		return false
	}
	if t.hasComputedIndex() {
		for _, part := range splitName(t) {
			if part.isIndex && strings.Contains(part.text, rangeDots) {
				return true
			}
		}
	}
	b := in.byName[t.head()]
	if b == nil || b.argument == nil {
		return false
	}
	name, _ := b.argument.onlyName()
	return isRange(name, b.argument.start.bindings)
}

// namesOf returns the names that the token stands for, in order. It returns
// none after an error, or while the arguments of a let are unknown.
func (p *parser) namesOf(t token) []string {
	if p.err != nil || p.bindings.areUnknown {
		return nil
	}
	b := p.bindings.byName[t.head()]
	startsWithParameter := b != nil && b.argument != nil
	if !startsWithParameter && !t.hasComputedIndex() {
		return []string{t.name()}
	}
	if names, ok := p.bindings.namesAt[t.offset]; ok {
		return names
	}

	names := []string{""}
	parts := splitName(t)
	if startsWithParameter {
		names = p.namesOfArgument(t, b.argument)
		parts[0].text = strings.TrimPrefix(parts[0].text, t.head())
	}
	for _, part := range parts {
		names = p.joinEach(t, names, p.textsOfPart(t, part))
	}
	p.bindings.namesAt[t.offset] = names
	return names
}

// namesOfArgument returns the names that an argument stands for, where t starts with its parameter, as m.rpm does.
func (p *parser) namesOfArgument(t token, a *argument) []string {
	name, ok := a.onlyName()
	if !ok {
		p.failf(t.Origin, "this name starts with the parameter %s, whose argument is no name: "+
			"give a name, or rename the parameter", excerpt(t.head()))
		return nil
	}
	return readAt(p, a.start, func() []string { return p.namesOf(name) })
}

// joinEach returns each start of a name followed by each ending.
func (p *parser) joinEach(t token, starts, endings []string) []string {
	if len(starts)*len(endings) > maxRange {
		p.fail(t.Origin, errRangeTooLong)
	}
	var names []string
	for _, start := range starts {
		for _, ending := range endings {
			p.countExpanded(t.Origin, len(start)+len(ending))
			if p.err != nil {
				return nil
			}
			names = append(names, start+ending)
		}
	}
	return names
}

// textsOfPart returns the text that one part of the name t stands for, or for a range each such text.
func (p *parser) textsOfPart(t token, part namePart) []string {
	if !part.isComputed() {
		return []string{part.asWritten()}
	}
	var texts []string
	for _, index := range p.valuesOfIndex(t, part) {
		texts = append(texts, formatIndex(index))
	}
	return texts
}

// valuesOfIndex returns the value of an index of the name t, or each value of a range.
func (p *parser) valuesOfIndex(t token, part namePart) []int64 {
	left, right, hasDots := part.cut(rangeDots)
	first := p.valueOfIndex(t, left)
	last := first
	if hasDots {
		last = p.valueOfIndex(t, right)
	}
	switch {
	case last < first:
		p.failf(t.Origin, "the range %d..%d is empty: write the lower end first", first, last)
	case last-first >= maxRange:
		p.fail(t.Origin, errRangeTooLong)
	}
	if p.err != nil {
		return nil
	}
	values := make([]int64, last-first+1)
	for i := range values {
		values[i] = first + int64(i)
	}
	return values
}

// valueOfIndex reads the arithmetic in one part of the name t.
func (p *parser) valueOfIndex(t token, part namePart) int64 {
	if p.err != nil {
		return 0
	}
	start := t.offset + part.offset
	s := scanner{
		text:   p.text[:start+len(part.text)],
		offset: start,
		line:   t.Line,
		column: t.Column + utf8.RuneCountInString(t.Text[:part.offset]),
	}
	tokens := s.all()
	if len(tokens) == 1 { // There is only the tokenEnd.
		p.failf(t.Origin, "expected a whole number as an index, and at each end of a range, as in q[0..3]")
	}
	// Finding the column takes time in proportion to the name, so that is counted too.
	p.countExpanded(t.Origin, part.offset)

	// The value is needed for the text of an argument, even while that is only skimmed.
	wasSkimming := p.skimming
	p.skimming = false
	p.inIndex = true
	index := passage{start: position{tokens: tokens, bindings: p.bindings}, end: len(tokens) - 1}
	value := readPassage(p, index, "the index", p.parseWholeNumber)
	p.inIndex = false
	p.skimming = wasSkimming
	return value
}

// parseWholeNumber reads arithmetic on constants that comes to a whole number, and not below 0.
func (p *parser) parseWholeNumber() int64 {
	start := p.token
	value := p.parseBoundSum()
	if p.err != nil {
		return 0
	}
	if !value.isOnly(unitless) {
		p.failf(p.originFrom(start), "expected a plain number, with no unit")
		return 0
	}
	whole, ok := toInt64(value[unitless])
	if !ok || whole < 0 {
		p.failf(p.originFrom(start), "expected a whole number from 0 up, but this is %s: "+
			"change it, or the range of its index", formatFraction(value[unitless]))
		return 0
	}
	return whole
}
