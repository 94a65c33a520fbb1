package trace

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"unicode/utf8"
)

const (
	// maxKeys bounds the keys that are remembered, since a log may make up new ones for ever.
	maxKeys = 4096
	// maxPath is the longest key that is remembered, unless a longer one is wanted.
	maxPath = 256
)

// objects reads the rows of JSON Lines.
type objects struct {
	*input
	walker  walker
	keys    []key          // one for each of the names
	loose   map[string]int // as from loosely
	matches map[string]match
	known   []string // the paths in matches that have held a plain value, to suggest from
	longest int
}

// A match is the wanted name that a path means, if any.
type match struct {
	path  string
	slot  int
	exact bool
}

// A key is a wanted name, and what the current row has for it.
type key struct {
	spelling    string // the path that it was first found under
	seen        bool
	best, rival match // an exact match is better than a loose one
	found       int   // how many matches as good as the best
	value       []byte
	absent      warning
}

func newObjects(in *input) *objects {
	o := &objects{input: in, loose: loosely(in.names), matches: map[string]match{}, longest: maxPath}
	o.walker.visit = o.visit
	for _, name := range in.names {
		o.keys = append(o.keys, key{absent: warning{"row", "had no key " + quote(name), "the sample is missing there"}})
		o.longest = max(o.longest, utf8.UTFMax*len(name))
	}
	return o
}

func (o *objects) next() (*row, error) {
	for {
		line, err := o.lines.next()
		if errors.Is(err, io.EOF) {
			return nil, o.end()
		}
		if err != nil {
			return nil, err
		}
		if line = trim(line); len(line) > 0 && !isRemark(line) {
			return &o.row, o.read(line)
		}
	}
}

func (o *objects) read(line []byte) error {
	o.row.line = o.lines.number
	o.row.setMissing()
	for i := range o.keys {
		o.keys[i].found = 0
	}
	if err := o.walker.walk(line); err != nil {
		return place{line: o.row.line, column: utf8.RuneCount(line[:o.walker.i]) + 1}.errorf("%w", err)
	}
	for slot := range o.keys {
		if err := o.storeKey(slot); err != nil {
			return err
		}
	}
	if o.timed() && !o.keys[o.time].seen && o.hasSamples() {
		return place{line: o.row.line}.errorf("no key %s; %s", quote(o.names[o.time]), suggest(o.names[o.time], "key", o.known))
	}
	return o.decimals.check()
}

func (o *objects) visit(path, value []byte) {
	if len(path) > o.longest {
		return
	}
	m, ok := o.matches[string(path)]
	if !ok {
		m = o.match(string(path), value)
	}
	if m.slot == unused {
		return
	}
	switch k := &o.keys[m.slot]; {
	case !m.exact && k.seen && k.spelling == o.names[m.slot]: // Another key, since this one is taken.
	case k.found == 0 || m.exact && !k.best.exact:
		k.best, k.value, k.found = m, value, 1
	case m.exact == k.best.exact:
		k.rival = m
		k.found++
	}
}

// match looks up a path that is new, and remembers it if there is room.
func (o *objects) match(path string, value []byte) match {
	m := match{path: toUTF8(path)}
	m.slot = slices.Index(o.names, m.path)
	if m.exact = m.slot != unused; !m.exact {
		if slot, ok := o.loose[fold(m.path)]; ok {
			m.slot = slot
		}
	}
	if len(o.matches) < maxKeys {
		o.matches[path] = m
		if value[0] != '{' && value[0] != '[' {
			o.known = append(o.known, m.path)
		}
	}
	return m
}

func (o *objects) storeKey(slot int) error {
	k, name := &o.keys[slot], o.names[slot]
	at := place{line: o.row.line, name: k.best.path}
	switch {
	case k.found == 0 && (slot == o.time || o.wants[slot].sparse):
		return nil
	case k.found == 0:
		o.warnings.add(&k.absent, o.row.line)
		return nil
	case k.found > 1:
		return at.errorf("duplicate key: %s could also be the later %s; rename one", quote(name), quote(k.rival.path))
	case k.seen && k.spelling != k.best.path:
		return at.errorf("%s could be this key or the %s of earlier rows; rename one", quote(name), quote(k.spelling))
	}
	k.spelling, k.seen = k.best.path, true
	if k.value[0] == '"' {
		return o.store(slot, trim(unescape(k.value)), at)
	}
	err := o.store(slot, k.value, at)
	if string(k.value) == "null" {
		o.row.cells[slot] = nil
	}
	return err
}

func (o *objects) columns() []string { return o.known }

func (o *objects) place(slot int) place {
	return place{line: o.row.line, name: cmp.Or(o.keys[slot].spelling, o.names[slot])}
}

// end returns io.EOF, unless a name was in no row.
func (o *objects) end() error {
	for slot, k := range o.keys {
		if name := o.names[slot]; !k.seen && !o.wants[slot].optional {
			return fmt.Errorf("lines 1 to %d: no row has the key %s; %s", o.lines.number, quote(name), suggest(name, "key", o.known))
		}
	}
	return io.EOF
}
