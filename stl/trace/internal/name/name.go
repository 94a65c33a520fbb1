// Package name matches the names that a user asks for with those in a log.
package name

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/tristl/tristl/stl/trace/internal/cell"
)

// None stands for an index that there is none of.
const None = -1

// fold returns what is left of a name without its letter case, the way its accents are stored,
// and the difference between q[0] and q.0.
func fold(name string) string { return string(appendFold(nil, []byte(name))) }

func appendFold(to, name []byte) []byte {
	if slices.ContainsFunc(name, func(c byte) bool { return c >= utf8.RuneSelf }) {
		name = norm.NFC.Bytes(bytes.ToLower(name))
	}
	for i := 0; i < len(name); i++ {
		c := name[i]
		if c == '[' {
			if _, end := cell.AddDigits(0, name, i+1); end > i+1 && end < len(name) && name[end] == ']' {
				to, i = append(append(to, '.'), name[i+1:end]...), end
				continue
			}
		}
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		to = append(to, c)
	}
	return to
}

// A Set holds names in the order in which they were added. The zero value is empty.
type Set struct {
	list   []string
	exact  map[string]int
	loose  map[string]int // None where names fold alike, such as v and V: each has to be spelled exactly
	folded []byte
}

// Add returns the index of a name, which it adds if it is new.
func (s *Set) Add(name string) int {
	if i, ok := s.exact[name]; ok {
		return i
	}
	if s.list == nil {
		s.exact, s.loose = map[string]int{}, map[string]int{}
	}
	i, folded := len(s.list), fold(name)
	s.list, s.exact[name] = append(s.list, name), i
	if _, taken := s.loose[folded]; taken {
		s.loose[folded] = None
	} else {
		s.loose[folded] = i
	}
	return i
}

// List returns the names, which the caller must not change.
func (s *Set) List() []string { return s.list }

// Find returns the index of the name that is spelled the same, or else of the only one that folds
// alike, or else None. It allocates nothing for a name in ASCII.
func (s *Set) Find(name []byte) (index int, exact bool) {
	if i, ok := s.exact[string(name)]; ok {
		return i, true
	}
	s.folded = appendFold(s.folded[:0], name)
	if i, ok := s.loose[string(s.folded)]; ok {
		return i, false
	}
	return None, false
}

// Resembles reports whether any of the names folds as this one does.
func (s *Set) Resembles(name string) bool {
	_, ok := s.loose[fold(name)]
	return ok
}
