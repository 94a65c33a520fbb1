package stl

// This file reads require statements, which may repeat a requirement for each value of an index.

import (
	"maps"
	"slices"
	"strconv"
	"strings"
)

// A repeat is one of the requirements that a require statement stands for.
type repeat struct {
	name     string
	bindings *bindings
}

// parseRequireStatement reads "require NAME: FORMULA". The name may have
// indexes with ranges, as in ok[i in 0..3], and "at end" may follow it.
func (p *specParser) parseRequireStatement() {
	p.take()
	name := p.parseNameToken()
	var h heading
	if p.at("at") {
		p.take()
		p.expect("end")
		h.atEnd = true
	}
	if p.at("[") {
		p.failf(p.token.Origin, "expected a colon; to repeat a requirement, write its name "+
			"as in ok[i in 0..3] or ok[i in 0..3][j in 0..1], with no space before a [")
	}
	p.expect(":")
	if name.hasComputedIndex() {
		h.group = splitName(name)[0].text
		p.parseRepeated(name, h)
		return
	}
	p.define(requirementSpace, name.name(), name.Origin)
	p.requirements = append(p.requirements, p.parseRequirement(name.name(), h))
}

// parseRepeated reads the formula of a repeated requirement, once for each repeat.
func (p *specParser) parseRepeated(name token, h heading) {
	repeats := []repeat{{bindings: p.bindings}}
	for _, part := range splitName(name) {
		repeats = p.extendRepeats(repeats, name, part)
	}
	if p.err != nil {
		return
	}

	outside := p.bindings
	p.bindings = repeats[0].bindings
	body := p.skimPassage()
	p.bindings = outside
	mentioned := mentionedNames(body.tokens())
	for _, index := range slices.Sorted(maps.Keys(repeats[0].bindings.byName)) {
		if !mentioned[index] {
			p.warnf(name.Origin, "the formula never uses the index %s, so each repeat checks the same: "+
				"use it, as in motor[%[1]s], or leave it out", excerpt(index))
		}
	}

	p.refuseHugeRepeats(name, body, repeats)
	for _, r := range repeats {
		p.define(requirementSpace, r.name, name.Origin)
		body.start.bindings = r.bindings
		read := func() Requirement { return p.parseRequirement(r.name, h) }
		p.requirements = append(p.requirements, readPassage(p.parser, body, "the formula", read))
	}
}

// refuseHugeRepeats fails if the repeats plainly pass maxExpansion, before any
// formula is built. The names that it works out are kept for the reading that follows.
func (p *specParser) refuseHugeRepeats(name token, body passage, repeats []repeat) {
	if len(body.tokens()) > maxExpansion/len(repeats) {
		p.fail(name.Origin, errExpansionTooLarge)
		return
	}
	withIndexes := slices.DeleteFunc(slices.Clone(body.tokens()), func(t token) bool { return !t.hasComputedIndex() })
	outside := p.bindings
	for _, r := range repeats {
		p.bindings = r.bindings
		for _, t := range withIndexes {
			p.namesOf(t) // This counts the names towards maxExpansion, and fails if they pass it.
		}
	}
	p.bindings = outside
}

// extendRepeats adds one part of the requirement's name to each repeat. A range makes several of each.
func (p *specParser) extendRepeats(repeats []repeat, name token, part namePart) []repeat {
	var extended []repeat
	for _, r := range repeats {
		if part.isComputed() {
			extended = append(extended, p.repeatsOver(r, name, part)...)
		} else {
			extended = append(extended, repeat{name: r.name + part.asWritten(), bindings: r.bindings})
			p.countExpanded(name.Origin, len(r.name)+len(part.text))
		}
		if len(extended) > maxRange {
			p.fail(name.Origin, errRangeTooLong)
		}
		if p.err != nil {
			return nil
		}
	}
	return extended
}

// repeatsOver returns a repeat of r for each value of a part such as "i in 0..3".
func (p *specParser) repeatsOver(r repeat, name token, part namePart) []repeat {
	before, values, hasIn := part.cut(" in ")
	index := strings.TrimSpace(before.text)
	isPlainName := index != "" && formatName(index) == index
	if !hasIn || !isPlainName || !strings.Contains(values.text, rangeDots) {
		p.failf(name.Origin, "expected an index and its range, as in ok[i in 0..3]")
		return nil
	}
	if r.bindings.byName[index] != nil {
		p.failf(name.Origin, "two indexes are called %s: rename one", excerpt(index))
	}

	// A range may depend on the indexes before it.
	outside := p.bindings
	p.bindings = r.bindings
	indexes := p.valuesOfIndex(name, values)
	p.bindings = outside

	var repeats []repeat
	for _, value := range indexes {
		fullName := r.name + formatIndex(value)
		// Each binding that is copied below counts as one more token.
		p.countExpanded(name.Origin, len(fullName)+bytesPerToken*len(r.bindings.byName))
		if p.err != nil {
			return nil
		}
		b := newBindings("in the requirement " + excerpt(fullName))
		maps.Copy(b.byName, r.bindings.byName)
		b.byName[index] = &binding{index: value, text: strconv.FormatInt(value, 10)}
		repeats = append(repeats, repeat{name: fullName, bindings: b})
	}
	return repeats
}
