// Package name matches the names that a user asks for with those in a log.
//
// Two names match exactly if they are spelled the same. They match loosely if they differ only in
// letter case, in how their accents are stored, or as q[0] does from q.0.
package name

import (
	"bytes"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/tristl/tristl/stl/trace/internal/cell"
)

// None is the index of a name that was not found.
const None = -1

// A Set holds names in the order in which they were added. The zero value is empty.
type Set struct {
	list  []string
	exact map[string]int // the index of each name

	// loose has the index of each folded name. Where several fold alike, as v and V do, it has None,
	// and each of them must be spelled exactly.
	loose map[string]int

	scratch []byte // for Find to fold a name in
}

// Add returns the index of a name, which it adds if it is new.
func (s *Set) Add(name string) int {
	if index, ok := s.exact[name]; ok {
		return index
	}
	if s.list == nil {
		s.exact = map[string]int{}
		s.loose = map[string]int{}
	}
	index := len(s.list)
	s.list = append(s.list, name)
	s.exact[name] = index

	folded := fold(name)
	if _, taken := s.loose[folded]; taken {
		s.loose[folded] = None
	} else {
		s.loose[folded] = index
	}
	return index
}

// List returns the names, which the caller must not change.
func (s *Set) List() []string { return s.list }

// Find returns the index of the name that matches exactly, or else of the only one that matches
// loosely, or else None. It allocates nothing for a name in ASCII.
func (s *Set) Find(name []byte) (index int, exact bool) {
	if index, ok := s.exact[string(name)]; ok {
		return index, true
	}
	s.scratch = appendFolded(s.scratch[:0], name)
	if index, ok := s.loose[string(s.scratch)]; ok {
		return index, false
	}
	return None, false
}

// Resembles reports whether one or more of the names match this one, exactly or loosely.
func (s *Set) Resembles(name string) bool {
	_, ok := s.loose[fold(name)]
	return ok
}

// fold returns the one spelling that all names which match loosely have in common.
func fold(name string) string { return string(appendFolded(nil, []byte(name))) }

func appendFolded(folded, name []byte) []byte {
	if !isASCII(name) {
		name = norm.NFC.Bytes(bytes.ToLower(name))
	}
	for len(name) > 0 {
		if digits := leadingIndex(name); digits != nil {
			folded = append(folded, '.')
			folded = append(folded, digits...)
			name = name[len(digits)+len("[]"):]
		} else {
			folded = append(folded, cell.ToLower(name[0]))
			name = name[1:]
		}
	}
	return folded
}

// leadingIndex returns the digits of an index, such as [12], that starts s, or nil if none does.
func leadingIndex(s []byte) []byte {
	if s[0] != '[' {
		return nil
	}
	_, end := cell.AddDigits(0, s, 1)
	if end == 1 || end == len(s) || s[end] != ']' {
		return nil
	}
	return s[1:end]
}

func isASCII(s []byte) bool {
	for _, c := range s {
		if c >= utf8.RuneSelf {
			return false
		}
	}
	return true
}
