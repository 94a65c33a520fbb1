package stl

import (
	"errors"
	"fmt"
	"time"
)

// A parser reads formulas, expressions and bounds by recursive descent. Each
// method named parseX reads one X, starting at the next token.
//
// The parser keeps its first error, and from then on sees only the end of the
// text. So every loop ends by itself, and the methods need not return errors.
// A method that cannot read its node returns the node empty.
type parser struct {
	text string
	position
	token    token // the next token, which has not been taken yet
	err      error
	warnings []Warning // those that are found while reading; finish adds the rest

	openParentheses int
	openExpressions int // how many calls of parseExpression have not returned

	// These fields are for text that is read more than once. See expansion.go.
	openExpansions int    // how many calls of readAt have not returned
	expandedTokens int    // how many tokens count towards maxExpansion so far
	skimming       bool   // the parser checks the syntax, and builds nothing
	inIndex        bool   // the parser is inside the brackets of a name
	definingLet    string // the let with parameters whose definition is being read
	calledSize     int    // the sum of the sizes of the templates that it calls

	inSpecFile   bool // the text is statements, and not one formula
	wrapInAlways bool // set by WithAlways
	optionNames  optionNames
	timing       timing
	names        scope
}

// A scope has the names that the text and the options have defined or used so far.
type scope struct {
	consts       map[string]constant
	lets         map[string]*node
	templates    map[string]*template // the lets that have parameters
	calledAt     map[*node]Origin     // where each call of a template is, by the node that it gave
	optionConsts []string             // the consts that WithConst gives, in its order
	lastUse      map[string]Origin    // where each name was last used
	read         []string             // the lets and consts that the current statement has read
}

// A constant is the value of a const. It is a number, or else a time: a duration or a count of ticks.
type constant struct {
	value    float64
	time     quantity
	hasUnitM bool // the time was written with m for minutes
}

func (c constant) isTime() bool { return c.time != quantity{} }

// duration returns the value of a const that is a duration.
func (c constant) duration() time.Duration {
	d, _ := toInt64(c.time[inNanoseconds]) // It fits, since it was read as a Duration.
	return time.Duration(d)
}

func (s *scope) isConst(name string) bool {
	_, ok := s.consts[name]
	return ok
}

// isLet reports whether n is the node that some let names.
func (s *scope) isLet(n *node) bool { return s.lets[n.origin.Name] == n }

func newParser(text string, opts []Option) (*parser, error) {
	s, err := newScanner(text)
	if err != nil {
		return nil, err
	}
	p := &parser{
		text:        s.text,
		optionNames: namesInGo,
		names: scope{
			consts:    map[string]constant{},
			lets:      map[string]*node{},
			templates: map[string]*template{},
			calledAt:  map[*node]Origin{},
			lastUse:   map[string]Origin{},
		},
	}
	for _, opt := range opts {
		if opt == nil {
			return nil, errors.New("an option is nil")
		}
		if err := opt(p); err != nil {
			return nil, err
		}
	}
	p.moveTo(position{tokens: s.all(), bindings: newBindings("")})
	return p, nil
}

// take returns the next token and moves past it.
func (p *parser) take() token {
	taken := p.token
	if taken.kind != tokenEnd {
		p.next++
		p.token = p.tokens[p.next]
	}
	if p.openExpansions > 0 {
		p.countExpanded(taken.Origin, len(taken.Text))
	}
	return taken
}

// at reports whether the next token has the given text.
func (p *parser) at(text string) bool { return p.token.Text == text }

// peek returns the token that comes so many after the next one, and takes none.
func (p *parser) peek(distance int) token {
	return p.tokens[min(p.next+distance, len(p.tokens)-1)]
}

// expect takes the next token, and fails unless it has the given text.
func (p *parser) expect(text string) {
	if !p.at(text) {
		p.failExpected(fmt.Sprintf("%q", text))
	}
	p.take()
}

// takenFrom returns the tokens from start to the last that was taken.
func (p *parser) takenFrom(start token) []token {
	if p.err != nil {
		return nil
	}
	return p.tokens[start.index:p.next]
}

// originFrom returns the place of the text from start to the last token that was taken.
func (p *parser) originFrom(start token) Origin {
	origin := start.Origin
	tokens := p.takenFrom(start)
	if len(tokens) == 0 {
		return origin
	}
	origin.Text = p.text[start.offset:tokens[len(tokens)-1].end()]
	if len(p.bindings.byName) > 0 {
		if text, ok := p.filledIn(tokens); ok {
			origin.Text = text
		}
	}
	return origin
}

// placeOfUse returns where n was just used. That differs from its Origin if n is a let, whose Origin is its definition.
func (p *parser) placeOfUse(n *node) Origin {
	if p.names.isLet(n) {
		return p.names.lastUse[n.origin.Name]
	}
	if call, ok := p.names.calledAt[n]; ok {
		return call
	}
	return n.origin
}

// fail records an error, unless there is one already, and skips to the end of the text.
func (p *parser) fail(at Origin, err error) {
	if p.err == nil {
		if context := p.bindings.context; context != "" {
			err = fmt.Errorf("%w (%s)", err, context)
		}
		p.err = &Error{Origin: at, Err: err}
	}
	p.token = token{kind: tokenEnd}
}

func (p *parser) failf(at Origin, format string, args ...any) {
	p.fail(at, fmt.Errorf(format, args...))
}

// failExpected fails at the next token, with a hint if that token is a common mistake.
func (p *parser) failExpected(what string) {
	p.failf(p.token.Origin, "expected %s%s", what, p.hint())
}

func (p *parser) warnf(at Origin, format string, args ...any) {
	p.warnings = append(p.warnings, warningf(at, format, args...))
}
