package stl

// Some text is read more than once: the body of a let with parameters at each
// call, and a repeated requirement for each value of its index. That is called
// expansion. Each reading has its own bindings, which say what the parameters
// or the indexes stand for. So the finished formula has neither parameters nor indexes.

import (
	"errors"
	"maps"
	"strings"
)

// These limits bound the time and the memory that a short text can ask for.
const (
	maxRange      = 10_000    // names from one name with ranges, and requirements from one statement
	maxExpansion  = 1_000_000 // tokens, in all the expansions of a text
	bytesPerToken = 64        // a token counts once more for each so many bytes
)

var (
	errRangeTooLong = errors.New("a range may stand for at most 10,000 names or requirements: " +
		"check its ends, or split it")
	errExpansionTooLarge = errors.New(
		"written out, the calls, repeats and ranges pass the limit of 1,000,000 tokens: " +
			"name what is used more than once with a let that has no parameters, or split the spec")
)

// A position is a place in the tokens, and what the names there are bound to.
type position struct {
	tokens   []token // the last is a tokenEnd
	next     int     // the index of the next token
	bindings *bindings
}

// A passage is a run of tokens that is to be read again.
type passage struct {
	start position
	end   int // the index of the token after the last
}

func (s passage) tokens() []token { return s.start.tokens[s.start.next:s.end] }

// bindings has the parameters of one call, or the indexes of one repeat.
type bindings struct {
	byName  map[string]*binding
	context string // tells an error which call or repeat this is

	// areUnknown is set while the definition of a let is read, which has no arguments yet.
	areUnknown bool

	namesAt map[int][]string // the results of namesOf, by the offset of the token
}

// A binding is what a parameter or an index stands for.
type binding struct {
	argument *argument // nil for an index
	index    int64
	text     string // what an Origin shows in place of the name
}

func newBindings(context string) *bindings {
	return &bindings{byName: map[string]*binding{}, context: context, namesAt: map[int][]string{}}
}

// bindingOf returns what the token is bound to, or nil if it is no parameter and no index.
func (p *parser) bindingOf(t token) *binding {
	if t.kind != tokenName {
		return nil
	}
	return p.bindings.byName[t.name()]
}

// moveTo makes the parser go on from another position.
func (p *parser) moveTo(to position) {
	p.position = to
	if p.err == nil {
		p.token = p.tokens[p.next]
	}
}

// A parseResult is what the parser can make of a passage.
type parseResult interface {
	*node | quantity | int64 | []string | Requirement
}

// readAt calls read with the parser at another position, and then comes back.
// The tokens that read takes count towards maxExpansion.
func readAt[T parseResult](p *parser, at position, read func() T) T {
	back := p.position
	p.moveTo(at)
	p.openExpansions++
	result := read()
	p.openExpansions--
	p.moveTo(back)
	return result
}

// countExpanded counts one token of the given size towards maxExpansion.
func (p *parser) countExpanded(at Origin, size int) {
	p.expandedTokens += 1 + size/bytesPerToken
	if p.expandedTokens > maxExpansion {
		p.fail(at, errExpansionTooLarge)
	}
}

// skim reads a formula, an expression or a bound for its syntax alone. It
// builds nothing, so it needs to know neither which of those it reads, nor any value.
func (p *parser) skim() {
	wasSkimming := p.skimming
	p.skimming = true
	p.parseWhole()
	p.skimming = wasSkimming
}

// skimPassage skims what comes next, and returns its tokens.
func (p *parser) skimPassage() passage {
	start := p.position
	p.skim()
	return passage{start: start, end: p.next}
}

// readPassage reads all of a passage with read. If tokens are left over,
// the error expects "the end of " and then what, as in "the end of the index".
func readPassage[T parseResult](p *parser, s passage, what string, read func() T) T {
	return readAt(p, s.start, func() T {
		result := read()
		if p.next != s.end {
			p.failExpected("the end of " + what)
		}
		return result
	})
}

// filledIn returns the text of the tokens with the arguments and the indexes
// in place of their names. It reports false if that is too long to be of use to a reader.
func (p *parser) filledIn(tokens []token) (string, bool) {
	const maxSize = 400
	var text strings.Builder
	end := tokens[0].offset
	for _, t := range tokens {
		space := p.text[end:t.offset]
		filled := p.filledInToken(t)
		if text.Len()+len(space)+len(filled) > maxSize {
			return "", false
		}
		text.WriteString(space)
		text.WriteString(filled)
		end = t.end()
	}
	return text.String(), true
}

// filledInToken returns the text of one token, with arguments and indexes filled in.
func (p *parser) filledInToken(t token) string {
	if b := p.bindingOf(t); b != nil {
		return b.text
	}
	if names := p.bindings.namesAt[t.offset]; len(names) == 1 {
		return formatName(names[0])
	}
	return t.Text
}

// mentionedNames returns the names that the tokens use: alone, inside an index, or as the start of a longer name.
func mentionedNames(tokens []token) map[string]bool {
	names := map[string]bool{}
	for _, t := range tokens {
		if t.kind != tokenName {
			continue
		}
		names[t.name()] = true
		names[t.head()] = true
		for _, part := range splitName(t) {
			if part.isComputed() {
				maps.Copy(names, mentionedNames(tokensOfIndex(part.text)))
			}
		}
	}
	return names
}

// tokensOfIndex cuts the text between the brackets of an index into tokens.
// Their lines and columns are not those of the spec, so they must not be used in an error.
func tokensOfIndex(text string) []token {
	s := scanner{text: strings.ReplaceAll(text, rangeDots, " ")}
	return s.all()
}
