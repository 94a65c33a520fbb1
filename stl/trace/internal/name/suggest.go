package name

import (
	"fmt"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/message"
)

// maxListed is the most known names that a message lists.
const maxListed = 20

// An UnknownError says that a log lacks a name. Its text is the end of a sentence, as in
// `no column "alt"; did you mean "alt_m"?`, of which the caller gives the first two words.
type UnknownError struct {
	Name  string
	Noun  string // what the log's names are, such as "column" or "key"
	Known []string
}

func (e *UnknownError) Error() string {
	return message.Quote(e.Name) + "; " + e.advice()
}

// advice names the nearest of the known names, or else lists them.
func (e *UnknownError) advice() string {
	if len(e.Known) == 0 {
		return fmt.Sprintf("there are no %ss", e.Noun)
	}
	if nearest, ok := Nearest(e.Name, e.Known); ok {
		return fmt.Sprintf("did you mean %s?", message.Quote(nearest))
	}
	var list []string
	for _, known := range e.Known[:min(len(e.Known), maxListed)] {
		list = append(list, message.Quote(known))
	}
	if len(e.Known) > maxListed {
		list = append(list, "…")
	}
	return fmt.Sprintf("the %ss are %s", e.Noun, strings.Join(list, ", "))
}

// Nearest returns the known name that was probably meant. That is the first of those that differ
// least, if in no more than about a third of the letters, or else the first that adds a unit or a parent.
func Nearest(name string, known []string) (nearest string, found bool) {
	name = fold(name)
	letters := []rune(name)
	limit := (len(letters) + 1) / 3
	for _, candidate := range known {
		if d := difference(letters, []rune(fold(candidate))); d <= limit {
			nearest = candidate
			found = true
			limit = d - 1 // A later name must be nearer to replace this one.
		}
	}
	if found {
		return nearest, true
	}
	for _, candidate := range known {
		if addsUnitOrParent(fold(candidate), name) {
			return candidate, true
		}
	}
	return "", false
}

// addsUnitOrParent reports whether long is like alt_m, alt (m) or gps.alt, where short is alt.
func addsUnitOrParent(long, short string) bool {
	rest, startsAlike := strings.CutPrefix(long, short)
	addsUnit := startsAlike && strings.IndexAny(strings.TrimSpace(rest), "_([") == 0
	return addsUnit || strings.HasSuffix(long, "."+short)
}

// difference cuts off the start and the end that two names share, and returns the length of the longer rest.
func difference(a, b []rune) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b))
}
