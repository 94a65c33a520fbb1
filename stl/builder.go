package stl

import "slices"

// ParseSpec reads a spec file: period, unit, signal, const, let and require
// statements. A fault in the text is an [*Error].
func ParseSpec(text string, opts ...Option) (*Spec, error) {
	b, err := newBuilder(text, opts)
	if err != nil {
		return nil, err
	}
	b.inSpec = true
	for b.token.kind != tokenEnd {
		b.statement()
	}
	if len(b.requirements) == 0 {
		b.expected("a requirement, as in require name: formula")
	}
	return b.spec()
}

// ParseRequirement reads one formula, like [Parse], and makes it the only
// requirement of a Spec, which has its warnings.
func ParseRequirement(name, text string, opts ...Option) (*Spec, error) {
	b, err := newBuilder(text, opts)
	if err != nil {
		return nil, err
	}
	b.requirement(name)
	if b.token.kind != tokenEnd {
		b.expected("an operator or the end of the formula")
	}
	return b.spec()
}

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

// A builder gathers a Spec from what its parser reads.
type builder struct {
	*parser
	requirements []Requirement
	declarations map[string]Declaration
	warnings     []Warning

	defined      map[definition]Origin
	readBy       map[string][]string // the names that each let and const reads
	required     []string            // the names that the requirements read
	firstAtTick0 map[*node]*node
}

func newBuilder(text string, opts []Option) (*builder, error) {
	p, err := newParser(text, opts)
	return &builder{
		parser: p, declarations: map[string]Declaration{},
		defined: map[definition]Origin{}, readBy: map[string][]string{}, firstAtTick0: map[*node]*node{},
	}, err
}

// requirement reads the formula of a requirement.
func (b *builder) requirement(name string) {
	start := b.token
	f := b.asFormula(b.expression(levelImplies))
	if b.err != nil {
		return
	}
	at := b.since(start)
	if part := b.atTick0(f); part != nil && b.wrapInAlways {
		f = b.atEveryTick(f, at)
	} else if part != nil {
		b.warnings = append(b.warnings, tick0Warning(name, at, part))
	}
	b.required = append(b.required, b.reads...)
	b.requirements = append(b.requirements, Requirement{Name: name, Formula: Formula{f}})
}

func (b *builder) spec() (*Spec, error) {
	if b.err != nil {
		return nil, b.err
	}
	spec := &Spec{
		Period: b.timing.period, Requirements: b.requirements, Declarations: b.declarations,
		constants: b.constOrigins(), grain: b.timing.grain, countsTicks: b.timing.countsTicks,
	}
	if err := b.checkText(spec); err != nil {
		return nil, err
	}
	b.warn(spec)
	return spec, nil
}

// checkText refuses a text signal that is also a number, or an event.
func (b *builder) checkText(spec *Spec) error {
	kinds := newKinds()
	for _, root := range spec.roots() {
		if err := kinds.add(root); err != nil {
			return err
		}
	}
	for n := range kinds.seen {
		n.vetted = true
	}
	for _, name := range spec.TextSignals() {
		if b.declarations[name].Event {
			b.failf(b.defined[definition{aSignal, name}],
				"an event is 0 between its samples, but this signal is %s: declare it with hold", describeUse(kinds.first[name]))
		}
	}
	return b.err
}

// constOrigins returns where each const is named, with no line for one that only an option gives.
func (b *builder) constOrigins() []Origin {
	var origins []Origin
	for name := range b.constants {
		at := b.defined[definition{aValue, name}]
		at.Name = name
		origins = append(origins, at)
	}
	slices.SortFunc(origins, Origin.compare)
	return origins
}
