package stl

// parseStatement reads one statement of a spec file.
func (p *specParser) parseStatement() {
	p.names.read = nil
	switch p.token.Text {
	case "period":
		p.parsePeriodStatement()
	case "unit":
		p.parseUnitStatement()
	case "signal":
		p.parseSignalStatement()
	case "const":
		p.parseConstStatement()
	case "let":
		p.parseLetStatement()
	case "require":
		p.parseRequireStatement()
	default:
		const keywords = "period, unit, signal, const, let or require"
		if len(p.definedAt) == 0 {
			p.failExpected("a statement: " + keywords)
		} else {
			p.failExpected("an operator, or the next statement: " + keywords)
		}
	}
}

// atStatement reports whether a statement starts at the next token. The
// keyword of a statement may name a signal too, so the tokens after it decide.
func (p *parser) atStatement() bool {
	if !p.inSpecFile {
		return false
	}
	switch p.token.Text {
	case "period":
		return p.peek(1).kind == tokenNumber
	case "unit":
		return isBoundUnit(p.peek(1).Text)
	case "const":
		return p.peek(1).kind == tokenName && p.peek(2).Text == "="
	case "let":
		// In "let unless (q)", let is a signal.
		hasParameters := p.peek(2).Text == "(" && unreservedInfixes[p.peek(1).Text] == 0
		return p.peek(1).kind == tokenName && (p.peek(2).Text == "=" || hasParameters)
	case "require":
		isAtEnd := p.peek(2).Text == "at" && p.peek(3).Text == "end"
		return p.peek(1).kind == tokenName && (p.peek(2).Text == ":" || isAtEnd)
	case "signal":
		return p.peek(1).kind == tokenName && p.peek(2).Text == ":"
	default:
		return false
	}
}

// parsePeriodStatement reads "period 20ms". WithPeriod overrides it.
func (p *specParser) parsePeriodStatement() {
	keyword := p.take()
	p.define(statementSpace, keyword.Text, keyword.Origin)
	at := p.token.Origin
	period := p.parseDuration()
	if period == 0 {
		p.failf(at, "the period must be above 0")
	}
	if p.timing.period == 0 {
		p.timing.period = period
	}
}

// parseUnitStatement reads "unit s". WithBoundUnit overrides it.
func (p *specParser) parseUnitStatement() {
	keyword := p.take()
	p.define(statementSpace, keyword.Text, keyword.Origin)
	if !isBoundUnit(p.token.Text) {
		p.failExpected("a unit: ticks, or " + unitNames)
	}
	if len(p.timing.unitlessBounds) > 0 {
		p.failf(p.timing.unitlessBounds[0].at, "this bound comes before the unit statement on line %d: move that up",
			keyword.Line)
	}
	unit := p.take()
	if p.timing.unit == "" {
		p.timing.unit = unit.Text
	}
}

// parseSignalStatement reads "signal NAME: event" or "signal NAME: hold …". The name may have ranges.
func (p *specParser) parseSignalStatement() {
	p.take()
	t := p.parseNameToken()
	names := p.namesOf(t)
	for _, name := range names {
		p.define(signalSpace, name, t.Origin)
		if p.names.isConst(name) || p.names.lets[name] != nil || p.names.templates[name] != nil {
			p.failf(t.Origin, "%s is a const or a let, and only a signal can be declared", excerpt(name))
		}
		// This counts as a use, so that no later let or const can take the name.
		p.names.lastUse[name] = t.Origin
	}
	p.expect(":")
	declaration := p.parseDeclaration()
	for _, name := range names {
		p.declarations[name] = declaration
	}
}

// parseDeclaration reads what follows the colon of a signal statement.
func (p *specParser) parseDeclaration() Declaration {
	switch p.token.Text {
	case "event":
		p.take()
		return Declaration{Event: true}
	case "hold":
		p.take()
		return p.parseHold()
	default:
		p.failExpected("hold, hold with a duration as in hold 5s, or event")
		return Declaration{}
	}
}

// parseHold reads what follows the word hold: nothing, a duration, or a const that is a duration.
func (p *specParser) parseHold() Declaration {
	if p.token.kind == tokenEnd || p.atStatement() {
		return Declaration{Forever: true}
	}
	if p.token.kind != tokenName {
		return Declaration{Hold: p.parseDuration()}
	}
	c := p.names.consts[p.token.name()]
	if !c.time.isOnly(inNanoseconds) {
		p.failExpected("a duration as in hold 5s, a const that is one, or the next statement")
		return Declaration{}
	}
	p.take()
	return Declaration{Hold: c.duration()}
}

// parseConstStatement reads "const NAME = VALUE". WithConst overrides the value.
func (p *specParser) parseConstStatement() {
	p.take()
	t := p.parseValueName()
	name := t.name()
	p.expect("=")
	written := p.parseConstValue()
	override, isOverridden := p.names.consts[name]
	switch {
	case !isOverridden:
		p.names.consts[name] = written
		p.readByDefinition[name] = p.names.read
	case written.time.isOnly(inTicks):
		// The option gives the number, and the statement says that it counts ticks.
		p.names.consts[name] = constant{time: quantityOf(inTicks, shortestDecimal(override.value))}
	case written.isTime():
		p.failf(t.Origin, "%s is a duration, which a plain number cannot override", name)
	}
}

// parseConstValue reads a number, a duration, or a number and the word ticks.
func (p *specParser) parseConstValue() constant {
	start := p.token
	if start.hasUnit() {
		_, unit := start.splitUnit()
		return constant{time: p.parseBoundLiteral(), hasUnitM: unit == "m"}
	}
	n := p.parseWhole()
	if n.op != OpNumber {
		p.failf(start.Origin, "a const is one number or duration: use let to name arithmetic, a text or a formula")
	}
	if n.isDuration {
		// As a plain number, it would count ticks in a bound.
		p.failf(start.Origin, "a const that is a duration is one number and its unit, as in 5s: write just that")
	}
	if p.at(ticksWord) {
		p.take()
		return constant{time: quantityOf(inTicks, shortestDecimal(n.value))}
	}
	return constant{value: n.value}
}

// parseLetStatement reads "let NAME = …", which names a formula, an expression or a text.
// Parameters may follow the name.
func (p *specParser) parseLetStatement() {
	p.take()
	t := p.parseValueName()
	name := t.name()
	if p.names.isConst(name) {
		p.failf(t.Origin, "the name %s is defined twice: it is given as a const too", name)
	}
	if p.at("(") {
		p.parseTemplate(t)
		return
	}
	p.expect("=")
	body := p.parseWhole()
	// The let gets its own copy of the node, which carries its name. A second
	// name for another let keeps that let's node, so that the two stay one sub-formula.
	if !p.names.isLet(body) {
		named := *body
		named.origin.Name = name
		body = &named
	}
	p.refuseEarlierUse(t) // This second check, after the body, finds a let that uses itself.
	p.names.lets[name] = body
	p.readByDefinition[name] = p.names.read
}

// parseValueName reads the name of a const or a let.
func (p *specParser) parseValueName() token {
	t := p.parseNameToken()
	if t.hasComputedIndex() {
		p.failf(t.Origin, "an index in the name of a const or a let is digits: "+
			"for a let that depends on i, give it a parameter, as in let hot(i) = temp[i] > 90")
	}
	p.define(valueSpace, t.name(), t.Origin)
	p.refuseEarlierUse(t)
	return t
}
