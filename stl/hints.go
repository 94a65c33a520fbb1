package stl

// This file recognises common mistakes, so that an error can say what to write instead.

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A hint is added to the end of an error message.
const (
	minusHint          = "; this dash is no minus: write -"
	quotesHint         = "; double quotes make a text, and a name goes between backquotes"
	straightQuotesHint = `; a text goes between straight double quotes, as in "RUN"`
)

// tokenHints has the hints for unexpected tokens, by their text.
var tokenHints = map[string]string{
	"=": "; equality is written ==",
	"&": "; and is written and or &&",
	"|": "; or is written or or ||",
	"%": "; a remainder is written mod(x, y)",
	"^": "; a power is written pow(x, y)",
	"`": "; a backquote needs a name and a closing backquote",
	`"`: "; a text needs a closing double quote on its line",
	"'": straightQuotesHint,
	"‘": straightQuotesHint,
	"“": straightQuotesHint,
	"„": straightQuotesHint,
	"–": minusHint,
	"—": minusHint,
	"−": minusHint,
	"≤": "; write <=",
	"≥": "; write >=",
	"≠": "; write !=",
	"→": "; write ->",
}

// hintFor returns the hint for an unexpected token, or "" if there is none.
func hintFor(t token) string {
	if !utf8.ValidString(t.Text) {
		return "; save the text as UTF-8"
	}
	return tokenHints[t.Text]
}

// flagHint returns the hint for a comparison such as door == true, or "" for anything else.
func flagHint(op, operand Op) string {
	if (op == OpEqual || op == OpNotEqual) && (operand == OpTrue || operand == OpFalse) {
		return ": a signal x that is true or false stands alone, as x or not x"
	}
	return ""
}

// chainError is the error for two operators of one level in a row, as in a < b < c.
func chainError(first, second Op) error {
	if first.level() == levelCompare {
		return fmt.Errorf("comparisons do not chain: write a %v b and b %v c", first, second)
	}
	return fmt.Errorf("a chain is ambiguous and needs parentheses: write (a %v b) %v c or a %[1]v (b %[2]v c)",
		first, second)
}

// refuseMisspeltOperator fails if the token after a name shows that the name was meant as an operator.
func (p *parser) refuseMisspeltOperator(name token) {
	word, _, hasIndex := strings.Cut(name.Text, "[")
	letterOp, isLetter := letters[word]
	beforeName := p.token.kind == tokenName && p.nextInfix() == 0 && !p.atStatement()
	beforeOperand := beforeName || p.at("(")
	switch {
	case isLetter && hasIndex && beforeOperand: // G[5] p
		p.failf(name.Origin, `expected "," and an upper bound`)
	case isLetter && beforeName: // G p
		p.failf(name.Origin, "expected [ or ( after %s, which is a signal without one, or the word %v",
			name.Text, letterOp)
	case functions[word].row().param == paramTicks && beforeOperand: // ago(x)
		p.failf(name.Origin, "expected a bound and then parentheses, as in %s[2](x)", word)
	case p.at("("): // tan(x)
		p.failf(name.Origin, "expected an operator or one of %s before (", functionNames)
	case p.at("["): // q[i]
		p.failf(name.Origin, "expected an operator before [; an index in a name is digits with no space, as in q[0]")
	}
}
