package name

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/message"
)

// A long table may make up new names for ever, so only some of the unwanted ones are remembered.
const (
	maxUnwantedNames  = 4096
	maxUnwantedLength = 256
)

// A LongTable keeps track of the names in a log whose rows each have a name and a value. They must match exactly.
type LongTable struct {
	wanted        []string
	byName        map[string]*longName
	unwantedCount int // how many names in byName are not wanted
}

// A longName is a name that is wanted, or that a row has had, or both.
type longName struct {
	indexes []int // its places among the wanted names
	seen    bool
}

// NewLongTable takes the names that are wanted. One may come several times.
func NewLongTable(wanted []string) *LongTable {
	l := &LongTable{wanted: wanted, byName: map[string]*longName{}}
	for i, name := range wanted {
		if l.byName[name] == nil {
			l.byName[name] = &longName{}
		}
		entry := l.byName[name]
		entry.indexes = append(entry.indexes, i)
	}
	return l
}

// Note records that a row has a name, and returns the places of that name among the wanted ones.
func (l *LongTable) Note(name string) []int {
	if entry, ok := l.byName[name]; ok {
		entry.seen = true
		return entry.indexes
	}
	if l.unwantedCount < maxUnwantedNames && len(name) <= maxUnwantedLength {
		l.byName[name] = &longName{seen: true}
		l.unwantedCount++
	}
	return nil
}

// Has reports whether a row has had a name.
func (l *LongTable) Has(name string) bool {
	entry, ok := l.byName[name]
	return ok && entry.seen
}

// List returns the names that rows have had, sorted.
func (l *LongTable) List() []string {
	var names []string
	for name, entry := range l.byName {
		if entry.seen {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names
}

// CaseWarnings warns of each unwanted name that differs from a wanted one only in letter case.
// Each warning ends with the given words, such as "in a long table", and then "letter case counts".
func (l *LongTable) CaseWarnings(where string) []string {
	byLowerCase := map[string]string{}
	for _, name := range l.wanted {
		byLowerCase[strings.ToLower(name)] = name
	}
	var warnings []string
	for _, name := range l.List() {
		wanted, resembles := byLowerCase[strings.ToLower(name)]
		if resembles && len(l.byName[name].indexes) == 0 {
			warnings = append(warnings, fmt.Sprintf("the rows named %s are not read as %s: %s, letter case counts",
				message.Quote(name), message.Quote(wanted), where))
		}
	}
	return warnings
}
