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

// parseNameToken reads the name that a statement defines.
func (p *specParser) parseNameToken() token {
	if p.token.op != 0 && reserved[p.token.Text] == 0 {
		p.failf(p.token.Origin, "before a bracket, this word is the operator %v: choose another name", p.token.op)
	}
	if p.token.kind != tokenName {
		p.failExpected("a name")
	}
	return p.take()
}

// define records where a name is defined, and fails if it was defined before.
func (p *specParser) define(space namespace, name string, at Origin) {
	key := definition{space: space, name: name}
	if first, ok := p.definedAt[key]; ok {
		p.failf(at, "%s %s is defined twice, first on line %d", space, excerpt(name), first.Line)
	}
	p.definedAt[key] = at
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
