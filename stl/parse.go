package stl

// Parse reads one formula. A fault in the text is an [*Error].
// To get warnings too, use [ParseRequirement].
func Parse(text string, opts ...Option) (Formula, error) {
	spec, err := ParseRequirement("", text, opts...)
	if err != nil {
		return Formula{}, err
	}
	return spec.Requirements[0].Formula, nil
}

// MustParse is [Parse] for text that is fixed in the program. It panics on an error.
func MustParse(text string, opts ...Option) Formula {
	f, err := Parse(text, opts...)
	if err != nil {
		panic("stl.MustParse: " + err.Error())
	}
	return f
}

// ParseRequirement reads one formula, like [Parse], and makes it the only
// requirement of a Spec, which has its warnings.
func ParseRequirement(name, text string, opts ...Option) (*Spec, error) {
	p, err := newSpecParser(text, opts)
	if err != nil {
		return nil, err
	}
	p.requirements = []Requirement{p.parseRequirement(name, heading{})}
	if p.token.kind != tokenEnd {
		p.failExpected("an operator or the end of the formula")
	}
	return p.finish()
}

// ParseSpec reads a spec file: period, unit, signal, const, let and require
// statements. A fault in the text is an [*Error].
func ParseSpec(text string, opts ...Option) (*Spec, error) {
	p, err := newSpecParser(text, opts)
	if err != nil {
		return nil, err
	}
	p.inSpecFile = true
	for p.token.kind != tokenEnd {
		p.parseStatement()
	}
	if len(p.requirements) == 0 {
		p.failExpected("a requirement, as in require name: formula")
	}
	return p.finish()
}
