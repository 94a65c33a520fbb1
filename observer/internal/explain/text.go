package explain

import (
	"regexp"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl"
)

// A node is a formula or an expression.
type node interface {
	Origin() stl.Origin
	String() string
}

// filler finds white space and comments, and the names and texts in quotes in which they are neither.
var filler = regexp.MustCompile("`[^`]*`|" + `"(\\.|[^"\\])*"|(\s|#.*)+`)

// Text returns a formula or an expression as its spec has it, on one line and without comments.
func Text(n node) string {
	text := n.Origin().Text
	if f, ok := n.(stl.Formula); ok && text == "" && hasWrittenOperands(f) {
		return fromOperands(f)
	} else if text == "" {
		return n.String()
	}
	return filler.ReplaceAllStringFunc(text, func(match string) string {
		if match[0] == '`' || match[0] == '"' {
			return match
		}
		return " "
	})
}

// Label returns the name that the spec gives a formula or an expression, or else its Brief text.
func Label(n node) string {
	if name := n.Origin().Name; name != "" {
		return name
	}
	return Brief(n)
}

// Brief is Text with the middle left out of what would not fit on a line.
func Brief(n node) string {
	const half = 50
	text := []rune(Text(n))
	if len(text) <= 2*half+1 {
		return string(text)
	}
	return string(text[:half]) + "…" + string(text[len(text)-half:])
}

// hasWrittenOperands reports whether f was made of parts of a spec, as what a shorthand stands for is.
func hasWrittenOperands(f stl.Formula) bool {
	written := func(g stl.Formula) bool {
		if g.Op() == stl.OpNot && g.Origin().Text == "" {
			g = g.Operands()[0]
		}
		return g.Origin().Text != ""
	}
	return len(f.Operands()) > 0 && !slices.ContainsFunc(f.Operands(), func(g stl.Formula) bool { return !written(g) })
}

func fromOperands(f stl.Formula) string {
	operator, parts := f.Op().String(), []string{}
	if isTemporal(f) && f.Op() != stl.OpPrev {
		operator += f.Interval().String()
	}
	for _, g := range f.Operands() {
		label := Label(g)
		if g.Origin().Name == "" && len(g.Operands()) > 1 {
			label = "(" + label + ")"
		}
		parts = append(parts, label)
	}
	if len(parts) == 1 {
		return operator + " " + parts[0]
	}
	return strings.Join(parts, " "+operator+" ")
}
