package jsonl

import (
	"bytes"
	"unicode/utf8"

	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

const (
	// maxPaths bounds the paths that are remembered, since a log may make up new ones for ever.
	maxPaths = 1 << 15
	// maxPathLength is the longest path that is remembered, unless a longer one is wanted.
	maxPathLength = 256
)

// A knownPath is a path of the log, and the slot that it matches, if any.
type knownPath struct {
	raw   string // as written
	name  string // in UTF-8
	slot  int    // or row.NoSlot
	exact bool   // it is spelled just as the slot's name is

	listed bool       // it has held a value that is not nested, and so is among the log's columns
	next   *knownPath // the one that followed it last time
}

// A pathCache matches the paths of a log with the wanted names. Rows tend to repeat their keys in
// order, so it tries the path that came next last time before it looks one up.
type pathCache struct {
	log       *row.Log
	known     map[string]*knownPath // by their raw spelling
	last      *knownPath            // the one that find came to last
	unwanted  *knownPath            // stands for every path that is neither wanted nor remembered
	maxLength int                   // a path longer than this is not remembered, and matches no wanted name
}

func newPathCache(log *row.Log) pathCache {
	c := pathCache{
		log:       log,
		known:     map[string]*knownPath{},
		unwanted:  &knownPath{slot: row.NoSlot},
		maxLength: maxPathLength,
	}
	c.last = c.unwanted
	for _, wanted := range log.Wanted.List() {
		// A loose match may spell each letter in more bytes.
		c.maxLength = max(c.maxLength, utf8.UTFMax*len(wanted))
	}
	return c
}

// find returns what is known of a path. The first time that its value is not an object or an array,
// it becomes one of the log's columns.
func (c *pathCache) find(raw, value []byte) *knownPath {
	path := c.last.next
	if path == nil || path.raw != string(raw) {
		var remembered bool
		path, remembered = c.lookUp(raw)
		if !remembered {
			return path
		}
		c.last.next = path
	}
	c.last = path
	if !path.listed && !isNested(value) && len(c.log.Columns.List()) < maxPaths {
		path.listed = true
		c.log.Columns.Add(path.name)
		c.log.NoteFirstCell(path.name, bytes.Trim(value, `"`))
	}
	return path
}

func isNested(value []byte) bool { return value[0] == '{' || value[0] == '[' }

// lookUp finds a path among the known ones, or else matches it and remembers it if there is room.
func (c *pathCache) lookUp(raw []byte) (path *knownPath, remembered bool) {
	if len(raw) > c.maxLength {
		return c.unwanted, false
	}
	if path, ok := c.known[string(raw)]; ok {
		return path, true
	}
	decoded := raw
	if !utf8.Valid(raw) {
		decoded = []byte(text.ToUTF8(string(raw)))
	}
	slot, exact := c.log.Wanted.Find(decoded)
	room := maxPaths
	if slot != row.NoSlot { // Wanted paths have room of their own, so that others cannot crowd them out.
		room += maxPaths + len(c.log.Slots)
	}
	remembered = len(c.known) < room
	if !remembered && slot == row.NoSlot {
		return c.unwanted, false
	}
	path = &knownPath{raw: string(raw), name: string(decoded), slot: slot, exact: exact}
	if remembered {
		c.known[path.raw] = path
	}
	return path, remembered
}
