package trace

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

var index = regexp.MustCompile(`\[(\d+)\]`)

// fold returns what is left of a name without its letter case, the way its accents are stored,
// and the difference between q[0] and q.0.
func fold(name string) string {
	return norm.NFC.String(strings.ToLower(index.ReplaceAllString(name, ".$1")))
}

// loosely maps the folded form of each name to its index. It leaves out names that fold alike,
// such as v and V: each of those has to be spelled exactly.
func loosely(names []string) map[string]int {
	slots, seen := map[string]int{}, map[string]bool{}
	for i, name := range names {
		folded := fold(name)
		if slots[folded] = i; seen[folded] {
			delete(slots, folded)
		}
		seen[folded] = true
	}
	return slots
}

// suggest says what to use instead of a name that is not among the known ones.
func suggest(name, noun string, known []string) string {
	if near, ok := nearest(name, known); ok {
		return fmt.Sprintf("did you mean %s?", quote(near))
	}
	const most = 20
	var list []string
	for _, k := range known[:min(len(known), most)] {
		list = append(list, quote(k))
	}
	switch {
	case len(known) == 0:
		return fmt.Sprintf("there are no %ss", noun)
	case len(known) > most:
		list = append(list, "…")
	}
	return fmt.Sprintf("the %ss are %s", noun, strings.Join(list, ", "))
}

// nearest finds a name that is a slip of the finger away, or else one that adds a unit or a parent.
func nearest(name string, known []string) (near string, ok bool) {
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
