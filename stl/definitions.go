package stl

// A definition is a name in its namespace. There are several namespaces, so
// that a requirement can have the same name as a let or a signal.
type definition struct {
	space namespace
	name  string
}

// A namespace is written as the words that an error puts before a name in it.
type namespace string

const (
	statementSpace   namespace = "the statement" // period and unit, which a spec may have once each
	valueSpace       namespace = "the name"      // lets and consts
	signalSpace      namespace = "the signal"
	requirementSpace namespace = "the requirement"
)

// parseNewName reads the name that a statement defines.
func (p *specParser) parseNewName(space namespace) token {
	if p.token.kind != tokenName {
		p.failExpected("a name")
	}
	t := p.take()
	p.define(space, t)
	return t
}

// define records where the name t is defined, and fails if it was defined before.
func (p *specParser) define(space namespace, t token) {
	key := definition{space: space, name: t.name()}
	if first, ok := p.definedAt[key]; ok {
		p.failf(t.Origin, "%s %s is defined twice, first on line %d", space, excerpt(t.name()), first.Line)
	}
	p.definedAt[key] = t.Origin
}

// refuseEarlierUse fails if the let or const that t defines has been used
// already. That use was read as a signal, so the name would have two meanings.
// A const that an option gives is known from the start, and may be used anywhere.
func (p *specParser) refuseEarlierUse(t token) {
	use, isUsed := p.names.lastUse[t.name()]
	if isUsed && !p.names.isConst(t.name()) {
		p.failf(use, "%s is used before its definition on line %d", excerpt(t.name()), t.Line)
	}
}
