package stl

// This file reads lets with parameters, and their calls. An argument such as 2s
// may be a number or a bound, and only its use in the body says which. So a call
// first skims its arguments, and builds each only where the body uses it.

import (
	"fmt"
	"slices"
	"strings"
)

// A template is a let with parameters.
type template struct {
	parameters []string
	body       passage
	size       int // the tokens of the body, and those of each template that it calls
}

// An argument is one argument of a call. It is read at most once as a node, and once as a bound.
type argument struct {
	passage
	node  *node
	bound *quantity
}

// onlyName returns the argument's token, if it is just one name.
func (a *argument) onlyName() (token, bool) {
	tokens := a.tokens()
	if len(tokens) != 1 || tokens[0].kind != tokenName {
		return token{}, false
	}
	return tokens[0], true
}

// parseTemplate reads what follows the name in "let NAME(a, b) = …".
func (p *specParser) parseTemplate(name token) {
	parameters := p.parseParameters()
	p.expect("=")

	outside := p.bindings
	p.bindings = newBindings("")
	p.bindings.areUnknown = true
	var t template
	for _, parameter := range parameters {
		if p.bindingOf(parameter) != nil {
			p.failf(parameter.Origin, "two parameters have this name: rename one")
		}
		p.bindings.byName[parameter.name()] = &binding{text: parameter.Text}
		t.parameters = append(t.parameters, parameter.name())
	}
	p.definingLet = name.name()
	p.calledSize = 0
	t.body = p.skimPassage()
	p.definingLet = ""
	p.bindings = outside

	t.size = len(t.body.tokens()) + p.calledSize
	if t.size > maxExpansion {
		p.fail(name.Origin, errExpansionTooLarge)
	}
	mentioned := mentionedNames(t.body.tokens())
	for _, parameter := range parameters {
		if !mentioned[parameter.name()] {
			p.warnf(parameter.Origin, "the let never uses this parameter, so its argument is not checked: "+
				"check its spelling, or leave it out")
		}
	}
	p.names.templates[name.name()] = &t
}

// parseParameters reads names in parentheses.
func (p *specParser) parseParameters() []token {
	const maxParameters = 100
	p.expect("(")
	var parameters []token
	for {
		if p.token.kind != tokenName || p.token.hasComputedIndex() {
			p.failExpected("the name of a parameter")
		}
		if len(parameters) == maxParameters {
			p.failf(p.token.Origin, "a let may have at most %d parameters: split it", maxParameters)
		}
		parameters = append(parameters, p.take())
		if !p.at(",") {
			p.expect(")")
			return parameters
		}
		p.take()
	}
}

// atLetCall reports whether the next token names a let with parameters.
func (p *parser) atLetCall() bool {
	return p.token.kind == tokenName && p.bindingOf(p.token) == nil && p.names.templates[p.token.name()] != nil
}

// parseLetCall reads a call of a let, as a formula, an expression or a text.
func (p *parser) parseLetCall() *node {
	start := p.token
	body, ok := p.parseLetArguments()
	if !ok {
		return empty
	}
	call := p.originFrom(start)
	// The call gets its own copy of the node, which carries its name.
	named := *readPassage(p, body, "the let", p.parseWhole)
	named.origin.Name = call.Text
	p.names.calledAt[&named] = call
	return &named
}

// parseLetCallAsBound reads a call of a let inside a bound.
func (p *parser) parseLetCallAsBound() quantity {
	body, ok := p.parseLetArguments()
	if !ok {
		return quantity{}
	}
	return readPassage(p, body, "a bound", p.parseBoundSum)
}

// parseLetArguments reads the name of a let and its arguments, and returns its body with the parameters bound.
// It reports false after an error, and while skimming, which only adds up the size of the body.
func (p *parser) parseLetArguments() (passage, bool) {
	name := p.take()
	t := p.names.templates[name.name()]
	usage := excerpt(name.Text) + "(" + strings.Join(t.parameters, ", ") + ")"
	if !p.at("(") {
		p.failf(name.Origin, "this let has parameters: give it arguments, as in %s", usage)
	}
	opening := p.openParenthesis()
	var arguments []*binding
	if !p.at(")") {
		arguments = append(arguments, p.skimArgument())
	}
	for p.at(",") {
		p.take()
		arguments = append(arguments, p.skimArgument())
	}
	p.closeParenthesis(opening)
	call := p.originFrom(name)
	if len(arguments) != len(t.parameters) {
		p.failf(call, "expected one argument for each parameter of %s, but the call has %d", usage, len(arguments))
	}
	if p.skimming || p.err != nil {
		p.calledSize = min(p.calledSize+t.size, maxExpansion)
		return passage{}, false
	}

	body := t.body
	body.start.bindings = newBindings(fmt.Sprintf("in the call %s on line %d", excerpt(call.Text), call.Line))
	for i, parameter := range t.parameters {
		body.start.bindings.byName[parameter] = arguments[i]
	}
	return body, true
}

// skimArgument skims one argument of a call.
func (p *parser) skimArgument() *binding {
	start := p.token
	a := &argument{passage: p.skimPassage()}
	text := p.originFrom(start).Text
	if hasOuterOperator(a.tokens()) {
		text = "(" + text + ")"
	}
	return &binding{argument: a, text: text}
}

// hasOuterOperator reports whether the tokens have an infix or a prefix operator outside
// all parentheses. They then need parentheses when they are filled into other text.
func hasOuterOperator(tokens []token) bool {
	open := 0
	return slices.ContainsFunc(tokens, func(t token) bool {
		switch t.Text {
		case "(":
			open++
		case ")":
			open--
		}
		isOperator := t.op != 0 && t.op.level() < levelCall || unreservedInfixes[t.Text] != 0
		return open == 0 && isOperator
	})
}

// nodeOfBinding returns the node that the parameter or the index t stands for.
func (p *parser) nodeOfBinding(t token, b *binding) *node {
	if p.skimming {
		return empty
	}
	a := b.argument
	if a == nil {
		return p.apply(t, node{op: OpNumber, value: float64(b.index)})
	}
	if a.node == nil {
		a.node = readPassage(p, a.passage, "an argument that is used outside a bound", p.parseWhole)
	}
	return a.node
}

// quantityOfBinding returns the value of a parameter or an index inside a bound.
func (p *parser) quantityOfBinding(b *binding) quantity {
	if p.skimming {
		return quantity{}
	}
	a := b.argument
	if a == nil {
		return wholeQuantity(b.index)
	}
	if a.bound == nil {
		value := readPassage(p, a.passage, "an argument that is used as a bound", p.parseBoundSum)
		a.bound = &value
	}
	return *a.bound
}

// atInf reports whether the next token is the word inf, or a parameter whose argument is.
func (p *parser) atInf() bool {
	t := p.token
	b := p.bindingOf(t)
	for b != nil && b.argument != nil {
		t, _ = b.argument.onlyName()
		b = b.argument.start.bindings.byName[t.name()]
	}
	return b == nil && t.Text == "inf"
}
