package explain

import (
	"regexp"
	"strings"

	"github.com/tristl/tristl/stl"
)

// Syntax is a formula or an expression.
type Syntax interface {
	Origin() stl.Origin
	String() string
}

// Text returns a formula or an expression as its spec has it, on one line and without comments.
func Text(s Syntax) string {
	if written := s.Origin().Text; written != "" {
		return onOneLine(written)
	}
	if f, ok := s.(stl.Formula); ok && hasWrittenOperands(f) {
		return textFromOperands(f)
	}
	return s.String()
}

// ShortText is [Text], shortened to fit on a line.
func ShortText(s Syntax) string { return Shorten(Text(s)) }

// Label returns the name that the spec gives a formula or an expression, or else its [ShortText].
func Label(s Syntax) string {
	if name := s.Origin().Name; name != "" {
		return name
	}
	return ShortText(s)
}

const (
	quotedName      = "`[^`]*`"
	quotedText      = `"(\\.|[^"\\])*"`
	spaceOrComments = `(\s|#.*)+`
)

// Quotes are matched too, so that a space or a # inside them is passed over.
var quotesOrSpace = regexp.MustCompile(quotedName + "|" + quotedText + "|" + spaceOrComments)

// onOneLine replaces each run of white space and comments with one space.
func onOneLine(source string) string {
	return quotesOrSpace.ReplaceAllStringFunc(source, func(match string) string {
		if match[0] == '`' || match[0] == '"' {
			return match
		}
		return " "
	})
}

// hasWrittenOperands reports whether f has operands, and each is written in a spec or
// is the negation of one that is. The expansion of a shorthand is such a formula.
func hasWrittenOperands(f stl.Formula) bool {
	for _, operand := range f.Operands() {
		if operand.Op() == stl.OpNot && operand.Origin().Text == "" {
			operand = operand.Operands()[0]
		}
		if operand.Origin().Text == "" {
			return false
		}
	}
	return len(f.Operands()) > 0
}

// textFromOperands writes the operator of f with the labels of its operands, so that the user's names survive.
func textFromOperands(f stl.Formula) string {
	operator := f.Op().String()
	if isTemporal(f) && f.Op() != stl.OpPrev {
		operator += f.Interval().String()
	}
	var labels []string
	for _, operand := range f.Operands() {
		label := Label(operand)
		if operand.Origin().Name == "" && len(operand.Operands()) > 1 {
			label = "(" + label + ")"
		}
		labels = append(labels, label)
	}
	if len(labels) == 1 {
		return operator + " " + labels[0]
	}
	return strings.Join(labels, " "+operator+" ")
}
