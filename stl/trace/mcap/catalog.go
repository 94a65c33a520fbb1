package mcap

import (
	"slices"

	"github.com/tristl/tristl/stl/trace/internal/typed"
)

// names returns the signals of all readable channels. Each comes once, though a topic may have several channels.
func (t *topics) names() []string {
	var names []string
	for _, c := range t.channels {
		isReadable := t.open(c)
		if isReadable {
			names = c.reader.appendNames(names)
		}
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(names, func(name string) bool {
		repeated := seen[name]
		seen[name] = true
		return repeated
	})
}

// has reports whether some readable channel so far has a number or a text of that name.
func (t *topics) has(name string) bool {
	dotted := typed.Dotted(name)
	return slices.ContainsFunc(t.channels, func(c *channel) bool {
		path, ok := c.pathOf(dotted)
		return ok && t.open(c) && c.reader.has(path)
	})
}
