package name

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/message"
)

// An UnknownError says that a log lacks a name. Its text is the end of a sentence, as in
// `no column "alt"; did you mean "alt_m"?`, of which the caller gives the first two words.
type UnknownError struct {
	Name  string
	Noun  string // what the log's names are: "column" or "key"
	Known []string
}

func (e *UnknownError) Error() string {
	return message.Quote(e.Name) + "; " + Suggest(e.Name, e.Noun, e.Known)
}

// Suggest says what to use instead of a name that is not among the known ones.
func Suggest(name, noun string, known []string) string {
	if near, ok := Nearest(name, known); ok {
		return fmt.Sprintf("did you mean %s?", message.Quote(near))
	}
	const most = 20
	var list []string
	for _, k := range known[:min(len(known), most)] {
		list = append(list, message.Quote(k))
	}
	switch {
	case len(known) == 0:
		return fmt.Sprintf("there are no %ss", noun)
	case len(known) > most:
		list = append(list, "…")
	}
	return fmt.Sprintf("the %ss are %s", noun, strings.Join(list, ", "))
}

// Nearest finds a name that is a slip of the finger away, or else one that adds a unit or a parent.
func Nearest(name string, known []string) (near string, ok bool) {
	name = fold(name)
	letters := []rune(name)
	best := (len(letters) + 1) / 3
	for _, k := range known {
		if d := difference(letters, []rune(fold(k))); d < best || d == best && !ok {
			near, best, ok = k, d, true
		}
	}
	if i := slices.IndexFunc(known, func(k string) bool { return extends(fold(k), name) }); !ok && i >= 0 {
		return known[i], true
	}
	return near, ok
}

// extends reports whether long is like alt_m, alt (m) or gps.alt, for the name alt.
func extends(long, name string) bool {
	rest, ok := strings.CutPrefix(long, name)
	return ok && strings.IndexAny(strings.TrimSpace(rest), "_([") == 0 || strings.HasSuffix(long, "."+name)
}

// difference counts the letters between what two names begin and end with alike.
func difference(a, b []rune) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b))
}
