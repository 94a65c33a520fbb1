package stl

// ParseSpec reads a spec file: period, const, let and require statements,
// each before its first use. A fault in the text is an [*Error].
func ParseSpec(text string, opts ...Option) (*Spec, error) {
	p, err := newParser(text, opts)
	if err != nil {
		return nil, err
	}
	p.inSpec = true
	s := specParser{parser: p, defined: map[definition]Origin{}}
	for s.token.kind != tokenEnd {
		s.statement()
	}
	if len(s.requirements) == 0 {
		s.expected("a requirement, as in require name: formula")
	}
	if s.err != nil {
		return nil, s.err
	}
	return &Spec{Period: s.period, Requirements: s.requirements, constants: s.constOrigins}, nil
}

type specParser struct {
	*parser
	requirements []Requirement
	constOrigins []Origin
	defined      map[definition]Origin
}

// A definition is a name in its namespace: a requirement may be called after a let or a signal.
type definition struct{ kind, name string }

func (s *specParser) statement() {
	keyword := s.token
	switch {
	case s.accept("period"):
		s.periodStatement(keyword)
	case s.accept("const"):
		s.constStatement()
	case s.accept("let"):
		s.letStatement()
	case s.accept("require"):
		s.requireStatement()
	case len(s.defined) == 0:
		s.expected("a statement: period, const, let or require")
	default:
		s.expected("an operator, or the next statement: period, const, let or require")
	}
}

func (s *specParser) periodStatement(keyword token) {
	s.define("the statement", keyword)
	at := s.token.Origin
	period := s.duration()
	if period == 0 {
		s.failf(at, "the period must be above 0")
	}
	if s.period == 0 {
		s.period = period
	}
}

func (s *specParser) constStatement() {
	defined := s.valueName()
	name := defined.name()
	defined.Name = name
	s.constOrigins = append(s.constOrigins, defined.Origin)
	var c constant
	if t := s.token; t.hasUnit() {
		c = constant{duration: s.duration(), isDuration: true}
	} else if n := s.expression(levelImplies); n.op == OpNumber {
		c = constant{value: n.value}
	} else {
		s.failf(t.Origin, "a const is one number or duration: use let to name arithmetic or a formula")
	}
	if _, overridden := s.constants[name]; !overridden {
		s.constants[name] = c
	} else if c.isDuration {
		s.failf(defined.Origin, "%s is a duration, which a plain number cannot override", name)
	}
}

func (s *specParser) letStatement() {
	t := s.valueName()
	if _, ok := s.constants[t.name()]; ok {
		s.failf(t.Origin, "the name %s is defined twice: it is given as a const too", t.name())
	}
	n := s.expression(levelImplies)
	if s.lets[n.origin.Name] != n { // a second name for a let must not make it two nodes
		named := *n
		named.origin.Name = t.name()
		n = &named
	}
	s.refuseEarlierUse(t)
	s.lets[t.name()] = n
}

func (s *specParser) requireStatement() {
	name := s.newName("the requirement").name()
	s.expect(":")
	f := s.asFormula(s.expression(levelImplies))
	s.requirements = append(s.requirements, Requirement{Name: name, Formula: Formula{f}})
}

// valueName reads the name of a const or a let, and the = after it.
func (s *specParser) valueName() token {
	t := s.newName("the name")
	s.refuseEarlierUse(t)
	s.expect("=")
	return t
}

// refuseEarlierUse keeps one name from meaning a signal here and a definition there.
func (s *specParser) refuseEarlierUse(t token) {
	_, given := s.constants[t.name()]
	if use, ok := s.uses[t.name()]; ok && !given {
		s.failf(use, "%s is used before its definition on line %d", excerpt(t.name()), t.Line)
	}
}

func (s *specParser) newName(kind string) token {
	if s.token.kind != tokenName {
		s.expected("a name")
	}
	t := s.take()
	s.define(kind, t)
	return t
}

func (s *specParser) define(kind string, t token) {
	key := definition{kind, t.name()}
	if first, ok := s.defined[key]; ok {
		s.failf(t.Origin, "%s %s is defined twice, first on line %d", kind, excerpt(t.name()), first.Line)
	}
	s.defined[key] = t.Origin
}

// atStatement reports whether a statement of a spec starts at the next token.
// Its keyword may name a signal too, so what follows decides.
func (p *parser) atStatement() bool {
	ahead := p.scanner
	switch p.token.Text {
	case "period":
		return p.inSpec && ahead.next().kind == tokenNumber
	case "const", "let":
		return p.inSpec && ahead.next().kind == tokenName && ahead.next().Text == "="
	case "require":
		return p.inSpec && ahead.next().kind == tokenName && ahead.next().Text == ":"
	default:
		return false
	}
}
