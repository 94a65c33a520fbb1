package jsonl

import (
	"bytes"
	"unicode/utf8"

	"github.com/tristl/tristl/stl/trace/internal/name"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

const (
	// maxPaths bounds the keys that are remembered, since a log may make up new ones for ever.
	maxPaths = 1 << 15
	// maxPath is the longest key that is remembered, unless a longer one is wanted.
	maxPath = 256
)

// A match is the slot that a path means, if any.
type match struct {
	raw, path string // as written, and in UTF-8
	slot      int
	exact     bool
	listed    bool   // it has held a plain value, and so is among the log's columns
	next      *match // the one that followed it last time
}

// paths matches the keys of a log with the wanted names. Rows tend to repeat their keys in order,
// so it tries the one that came next last time before it looks one up.
type paths struct {
	log      *row.Log
	matches  map[string]*match
	last     *match
	unwanted *match // stands for all that are neither wanted nor remembered
	longest  int
}

func newPaths(log *row.Log) paths {
	p := paths{log: log, matches: map[string]*match{}, unwanted: &match{slot: name.None}, longest: maxPath}
	p.last = p.unwanted
	for _, wanted := range log.Wanted.List() {
		p.longest = max(p.longest, utf8.UTFMax*len(wanted))
	}
	return p
}

func (p *paths) match(path, value []byte) *match {
	m := p.last.next
	if m == nil || m.raw != string(path) {
		var kept bool
		if m, kept = p.lookUp(path); !kept {
			return m
		}
		p.last.next = m
	}
	if p.last = m; !m.listed && value[0] != '{' && value[0] != '[' && len(p.log.Columns.List()) < maxPaths {
		m.listed = true
		p.log.Columns.Add(m.path)
		p.log.Consider(m.path, bytes.Trim(value, `"`))
	}
	return m
}

// lookUp also reports whether the match is remembered.
func (p *paths) lookUp(path []byte) (m *match, kept bool) {
	if len(path) > p.longest {
		return p.unwanted, false
	}
	if m, ok := p.matches[string(path)]; ok {
		return m, true
	}
	decoded := path
	if !utf8.Valid(path) {
		decoded = []byte(text.ToUTF8(string(path)))
	}
	slot, exact := p.log.Wanted.Find(decoded)
	room := maxPaths
	if slot != name.None {
		room += maxPaths + len(p.log.Slots)
	}
	if kept = len(p.matches) < room; !kept && slot == name.None {
		return p.unwanted, false
	}
	m = &match{raw: string(path), path: string(decoded), slot: slot, exact: exact}
	if kept {
		p.matches[m.raw] = m
	}
	return m, kept
}
