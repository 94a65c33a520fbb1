package typed

import (
	"regexp"
	"strconv"
	"strings"
)

// MaxListedItems is how many items of an array are among a log's names. An image has millions.
// Any item can be asked for.
const MaxListedItems = 128

var bracketedIndex = regexp.MustCompile(`\[(\d+)\]`)

// Dotted spells every index of a name with a dot, so that q[0].x becomes q.0.x.
func Dotted(name string) string { return bracketedIndex.ReplaceAllString(name, ".$1") }

// Bracketed spells every index of a dotted name in brackets, so that q.0.x becomes q[0].x.
func Bracketed(dotted string) string {
	parts := strings.Split(dotted, ".")
	var name strings.Builder
	name.WriteString(parts[0])
	for _, part := range parts[1:] {
		if _, ok := Index(part); ok {
			name.WriteString("[" + part + "]")
		} else {
			name.WriteString("." + part)
		}
	}
	return name.String()
}

// Index reads one part of a dotted name as an index into an array.
func Index(part string) (int, bool) {
	index, err := strconv.ParseUint(part, 10, 31)
	return int(index), err == nil
}
