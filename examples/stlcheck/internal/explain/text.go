package explain

import (
	"regexp"
	"strings"

	"github.com/tristl/tristl/stl"
)

// A node is a formula or an expression.
type node interface {
	Origin() stl.Origin
	String() string
}

// filler finds white space and comments, and the backquoted names in which they are neither.
var filler = regexp.MustCompile("`[^`]*`|(\\s|#.*)+")

// Text returns a formula or an expression as its spec has it, on one line and without comments.
func Text(n node) string {
	text := n.Origin().Text
	if text == "" {
		return n.String()
	}
	return filler.ReplaceAllStringFunc(text, func(match string) string {
		if strings.HasPrefix(match, "`") {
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
