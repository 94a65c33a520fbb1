package stl

import "time"

// A definition is a name in its namespace: a requirement may be called after a let or a signal.
type definition struct {
	kind namespace
	name string
}

// A namespace is spelled as an error calls its names.
type namespace string

const (
	aStatement   namespace = "the statement"
	aValue       namespace = "the name"
	aSignal      namespace = "the signal"
	aRequirement namespace = "the requirement"
)

func (b *builder) statement() {
	const keywords = "period, unit, signal, const, let or require"
	keyword := b.token
	b.reads = nil
	switch {
	case b.accept("period"):
		b.periodStatement(keyword)
	case b.accept("unit"):
		b.unitStatement(keyword)
	case b.accept("signal"):
		b.signalStatement()
	case b.accept("const"):
		b.constStatement()
	case b.accept("let"):
		b.letStatement()
	case b.accept("require"):
		name := b.newName(aRequirement).name()
		b.expect(":")
		b.requirement(name)
	case len(b.defined) == 0:
		b.expected("a statement: " + keywords)
	default:
		b.expected("an operator, or the next statement: " + keywords)
	}
}

// atStatement reports whether a statement of a spec starts at the next token.
// Its keyword may name a signal too, so what follows decides.
func (p *parser) atStatement() bool {
	if !p.inSpec {
		return false
	}
	ahead := p.scanner
	switch p.token.Text {
	case "period":
		return ahead.next().kind == tokenNumber
	case "unit":
		return isBoundUnit(ahead.next().Text)
	case "const", "let":
		return ahead.next().kind == tokenName && ahead.next().Text == "="
	case "require", "signal":
		return ahead.next().kind == tokenName && ahead.next().Text == ":"
	default:
		return false
	}
}

func (b *builder) periodStatement(keyword token) {
	b.define(aStatement, keyword)
	at := b.token.Origin
	period := b.duration()
	if period == 0 {
		b.failf(at, "the period must be above 0")
	}
	if b.timing.period == 0 {
		b.timing.period = period
	}
}

func (b *builder) unitStatement(keyword token) {
	b.define(aStatement, keyword)
	if !isBoundUnit(b.token.Text) {
		b.expected("a unit: ticks, or " + unitNames)
	}
	if bare := b.timing.bare; len(bare) > 0 {
		b.failf(bare[0].at, "this bound comes before the unit statement on line %d: move that up", keyword.Line)
	}
	if unit := b.take().Text; b.timing.unit == "" {
		b.timing.unit = unit
	}
}

func (b *builder) signalStatement() {
	t := b.newName(aSignal)
	if _, isConst := b.constants[t.name()]; isConst || b.lets[t.name()] != nil {
		b.failf(t.Origin, "%s is a const or a let, and only a signal can be declared", excerpt(t.name()))
	}
	b.uses[t.name()] = t.Origin
	b.expect(":")
	switch {
	case b.accept("event"):
		b.declarations[t.name()] = Declaration{Event: true}
	case b.accept("hold"):
		b.declarations[t.name()] = b.hold()
	default:
		b.expected("hold, hold with a duration as in hold 5s, or event")
	}
}

// hold reads what follows that word: a duration, a const that is one, or nothing.
func (b *builder) hold() Declaration {
	if b.token.kind == tokenEnd || b.atStatement() {
		return Declaration{Forever: true}
	}
	if c := b.constants[b.token.name()]; b.token.kind == tokenName && c.time.only(inNanoseconds) {
		b.take()
		return Declaration{Hold: time.Duration(c.time[inNanoseconds].Num().Int64())}
	}
	if b.token.kind == tokenName {
		b.expected("a duration as in hold 5s, a const that is one, or the next statement")
	}
	return Declaration{Hold: b.duration()}
}

func (b *builder) constStatement() {
	t := b.valueName()
	c := b.constant()
	given, overridden := b.constants[t.name()]
	switch {
	case !overridden:
		b.constants[t.name()], b.readBy[t.name()] = c, b.reads
	case c.time.only(inTicks):
		b.constants[t.name()] = constant{time: quantityOf(inTicks, asWritten(given.value))}
	case c.isTime():
		b.failf(t.Origin, "%s is a duration, which a plain number cannot override", t.name())
	}
}

// constant reads the value of a const.
func (b *builder) constant() constant {
	start := b.token
	if start.hasUnit() {
		return constant{time: b.literal()}
	}
	n := b.expression(levelImplies)
	if n.op != OpNumber {
		b.failf(start.Origin, "a const is one number or duration: use let to name arithmetic, a text or a formula")
	}
	if b.accept(ticksWord) {
		return constant{time: quantityOf(inTicks, asWritten(n.value))}
	}
	return constant{value: n.value}
}

func (b *builder) letStatement() {
	t := b.valueName()
	if _, ok := b.constants[t.name()]; ok {
		b.failf(t.Origin, "the name %s is defined twice: it is given as a const too", t.name())
	}
	n := b.expression(levelImplies)
	if b.lets[n.origin.Name] != n { // a second name for a let must not make it two nodes
		named := *n
		named.origin.Name = t.name()
		n = &named
	}
	b.refuseEarlierUse(t)
	b.lets[t.name()], b.readBy[t.name()] = n, b.reads
}

// valueName reads the name of a const or a let, and the = after it.
func (b *builder) valueName() token {
	t := b.newName(aValue)
	b.refuseEarlierUse(t)
	b.expect("=")
	return t
}

// refuseEarlierUse keeps one name from meaning a signal here and a definition there.
func (b *builder) refuseEarlierUse(t token) {
	_, given := b.constants[t.name()]
	if use, ok := b.uses[t.name()]; ok && !given {
		b.failf(use, "%s is used before its definition on line %d", excerpt(t.name()), t.Line)
	}
}

func (b *builder) newName(kind namespace) token {
	if b.token.kind != tokenName {
		b.expected("a name")
	}
	t := b.take()
	b.define(kind, t)
	return t
}

func (b *builder) define(kind namespace, t token) {
	key := definition{kind, t.name()}
	if first, ok := b.defined[key]; ok {
		b.failf(t.Origin, "%s %s is defined twice, first on line %d", kind, excerpt(t.name()), first.Line)
	}
	b.defined[key] = t.Origin
}
