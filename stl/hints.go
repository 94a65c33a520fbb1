package stl

// This file recognises common mistakes, so that an error can say what to write instead.

import (
	"cmp"
	"fmt"
	"math/bits"
	"strconv"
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
	"&": "; a bit of x is tested with bit(x, n), where the mask 8 is bit 3; between formulas, and is written and",
	"|": "; or is written or or ||",
	"%": "; a remainder is written mod(x, y), and 5% is written 0.05",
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

// hint returns the hint for the next token, which is unexpected, or "" if there is none.
func (p *parser) hint() string {
	switch {
	case !utf8.ValidString(p.token.Text):
		return "; save the text as UTF-8"
	case p.at("&") && p.next > 0:
		return cmp.Or(maskHint(p.tokens[p.next-1], p.peek(1)), tokenHints["&"])
	default:
		return tokenHints[p.token.Text]
	}
}

// maskHint returns the hint for "word & mask", if the word is a name and the mask a whole number. Otherwise it is "".
func maskHint(word, mask token) string {
	base := 10
	if hexSize(mask.Text) > 0 {
		base = 0
	}
	value, err := strconv.ParseUint(mask.Text, base, 64)
	if word.kind != tokenName || err != nil || value == 0 {
		return ""
	}
	var tests []string
	for n := range bits.Len64(value) {
		if value&(1<<n) != 0 {
			tests = append(tests, fmt.Sprintf("bit(%s, %d)", excerpt(word.Text), n))
		}
	}
	test := strings.Join(tests, " or ")
	if len(tests) > 1 {
		test = "(" + test + ")"
	}
	return fmt.Sprintf("; for %s & %s != 0 write %s, and for == 0 put not before that",
		excerpt(word.Text), excerpt(mask.Text), test)
}

// formulaHint returns the hint for a formula that is an operand of op in place of a number, or "" if there is none.
func formulaHint(op, operand Op) string {
	switch {
	case (op == OpEqual || op == OpNotEqual) && (operand == OpTrue || operand == OpFalse):
		return ": a signal x that is true or false stands alone, as x or not x"
	case op.IsAggregate():
		return ": count, duration and fraction take a formula, and where chooses ticks by one"
	default:
		return ""
	}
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
	beforeName := p.token.kind == tokenName && p.nextInfix() == 0 && !p.atStatement() && !p.atInnerKeyword()
	beforeOperand := beforeName || p.at("(")
	switch {
	case isLetter && hasIndex && beforeOperand: // G[5] p
		p.failf(name.Origin, `expected "," and an upper bound`)
	case isLetter && beforeName: // G p
		p.failf(name.Origin, "expected [ or ( after %s, which is a signal without one, or the word %v",
			name.Text, letterOp)
	case functions[word].row().attr == attrTicks && beforeOperand: // ago(x)
		p.failf(name.Origin, "expected a bound and then parentheses, as in %s[2](x)", word)
	case functions[word].IsAggregate() && hasIndex && p.at("("): // mean[5s](x)
		p.failf(name.Origin, `expected "," and an upper bound, as in %s[0,5s](x) for the last 5 s`, word)
	case p.at("(") && p.names.lets[name.name()] != nil:
		p.failf(name.Origin, "this let has no parameters: write it without parentheses")
	case p.at("("): // tan(x)
		p.failf(name.Origin, "expected an operator or one of %s before (, or a let that is defined earlier",
			functionNames)
	case p.at("["): // q [0]
		p.failf(name.Origin, "expected an operator before [; "+
			"an index follows its name with no space, and has no comma, as in q[0] and q[i+1]")
	}
}

// atInnerKeyword reports whether the next token is a word that may follow an operand inside a call.
func (p *parser) atInnerKeyword() bool {
	return p.at(whereWord) || p.at(fromWord) || p.at(everyWord) || p.at(ticksWord)
}
