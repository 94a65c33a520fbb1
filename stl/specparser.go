package stl

import (
	"cmp"
	"slices"
)

// A specParser reads statements, and gathers a Spec from them.
type specParser struct {
	*parser
	requirements []Requirement
	declarations map[string]Declaration

	definedAt map[definition]Origin

	// These two tell which consts the requirements depend on.
	readByDefinition   map[string][]string // the lets and consts that each let or const reads
	readByRequirements []string

	tick0Parts map[*node]*node // the results of firstTick0Part, since nodes are shared
}

func newSpecParser(text string, opts []Option) (*specParser, error) {
	p, err := newParser(text, opts)
	if err != nil {
		return nil, err
	}
	return &specParser{
		parser:           p,
		declarations:     map[string]Declaration{},
		definedAt:        map[definition]Origin{},
		readByDefinition: map[string][]string{},
		tick0Parts:       map[*node]*node{},
	}, nil
}

// parseRequirement reads the formula of the named requirement.
func (p *specParser) parseRequirement(name string, h heading) Requirement {
	start := p.token
	formula := p.asFormula(p.parseWhole())
	if p.err != nil {
		return Requirement{}
	}
	if !h.atEnd {
		formula = p.checkTick0(formula, cmp.Or(h.group, name), p.originFrom(start))
	}
	formula = formula.withHeading(h)
	if h.atEnd && formula.err != nil {
		p.fail(formula.firstFuture.origin, formula.err)
	}
	p.readByRequirements = append(p.readByRequirements, p.names.read...)
	p.names.read = nil
	return Requirement{Name: name, Formula: Formula{formula}}
}

// finish returns the Spec that has been read, after the checks that need all of it.
func (p *specParser) finish() (*Spec, error) {
	if p.err != nil {
		return nil, p.err
	}
	spec := &Spec{
		Period:       p.timing.period,
		Requirements: p.requirements,
		Declarations: p.declarations,
		constOrigins: p.constOrigins(),
		grain:        p.timing.grain,
		countsTicks:  p.timing.countsTicks,
	}
	if err := p.checkTextSignals(spec); err != nil {
		return nil, err
	}
	spec.noteTickTotals()
	spec.Warnings = p.allWarnings(spec)
	return spec, nil
}

// checkTextSignals refuses a text signal that is also used as a number.
func (p *specParser) checkTextSignals(spec *Spec) error {
	kinds := newKindChecker()
	for _, root := range spec.roots() {
		if err := kinds.check(root); err != nil {
			return err
		}
	}
	// This spares Formula.Err the same check.
	for n := range kinds.seen {
		n.kindsChecked = true
	}
	return nil
}

// declaredAt returns where a signal statement names the signal.
func (p *specParser) declaredAt(signal string) Origin {
	return p.definedAt[definition{space: signalSpace, name: signal}]
}

// constOrigins returns where each const is defined, in the order of the text.
// A const that only an option gives has a name but no line.
func (p *specParser) constOrigins() []Origin {
	var origins []Origin
	for name := range p.names.consts {
		origin := p.definedAt[definition{space: valueSpace, name: name}]
		origin.Name = name
		origins = append(origins, origin)
	}
	slices.SortFunc(origins, Origin.compare)
	return origins
}
