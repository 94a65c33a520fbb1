package stl

import (
	"fmt"
	"unicode/utf8"
)

// take returns the next token and moves past it.
func (p *parser) take() token {
	taken := p.token
	if p.err == nil {
		p.end = taken.offset + len(taken.Text)
		p.token = p.scanner.next()
	}
	return taken
}

// since returns the place of the text from start to the last token taken.
func (p *parser) since(start token) Origin {
	at := start.Origin
	at.Text = p.scanner.text[start.offset:max(start.offset, p.end)]
	return at
}

// accept takes the next token if it has the given text.
func (p *parser) accept(text string) bool {
	if p.token.Text != text {
		return false
	}
	p.take()
	return true
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.expected(fmt.Sprintf("%q", text))
	}
}

// expected fails at the next token, with a hint if that is a common slip.
func (p *parser) expected(what string) {
	hint := hints[p.token.Text]
	if !utf8.ValidString(p.token.Text) {
		hint = "; save the text as UTF-8"
	}
	p.failf(p.token.Origin, "expected %s%s", what, hint)
}

const (
	plainMinusHint     = "; this dash is no minus: write -"
	quotesHint         = "; double quotes make a text, and a name goes between backquotes"
	straightQuotesHint = `; a text goes between straight double quotes, as in "RUN"`
)

var hints = map[string]string{
	"=":  "; equality is written ==",
	"&":  "; and is written and or &&",
	"|":  "; or is written or or ||",
	"\"": "; a text needs a closing double quote on its line",
	"'":  straightQuotesHint, "‘": straightQuotesHint, "“": straightQuotesHint, "„": straightQuotesHint,
	"–": plainMinusHint, "—": plainMinusHint, "−": plainMinusHint,
	"≤": "; write <=", "≥": "; write >=", "≠": "; write !=", "→": "; write ->",
	"%": "; a remainder is written mod(x, y)",
	"^": "; a power is written pow(x, y)",
	"`": "; a backquote needs a name and a closing backquote",
}

func (p *parser) failf(at Origin, format string, args ...any) {
	p.fail(at, fmt.Errorf(format, args...))
}

func (p *parser) fail(at Origin, err error) {
	if p.err == nil {
		p.err = &Error{Origin: at, Err: err}
	}
	p.token = token{kind: tokenEnd}
}
