// Package jsonl turns lines into rows, for JSON Lines.
package jsonl

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"unicode/utf8"

	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/name"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var hiddenRow = message.NewWarning("comment", "held an object", "it is not read as a row")

// Objects reads the rows of JSON Lines.
type Objects struct {
	*row.Log
	walker walker
	paths  paths
	keys   []key // one for each slot
}

// A key is a wanted name, and what the current row has for it.
type key struct {
	spelling    string // the path that it was first found under
	best, rival *match // an exact match is better than a loose one
	found       int    // how many matches as good as the best
	value       []byte
	absent      *message.Warning
	lookalike   *match // a path of the row that would have matched, were the name not taken
	ignored     *message.Warning
}

// New returns a reader of the log's next lines.
func New(log *row.Log) *Objects {
	o := &Objects{Log: log, paths: newPaths(log), keys: make([]key, len(log.Slots))}
	o.walker.visit = o.visit
	for slot := range o.keys {
		o.keys[slot].absent = message.NewWarning("row", "had no key "+message.Quote(log.Name(slot)), "the sample is missing there")
	}
	return o
}

// HidesRow reports whether a comment could be a row with something put in front.
func HidesRow(comment []byte) bool {
	_, object, _ := bytes.Cut(comment, []byte("{"))
	return text.HasPrefix(text.Trim(object), `"`)
}

// Next implements [row.Source].
func (o *Objects) Next() error {
	for {
		line, err := o.Lines.Next()
		if err != nil {
			return o.end(err)
		}
		o.Line = o.Lines.Number()
		switch line = text.Trim(line); {
		case len(line) > 0 && !text.IsRemark(line):
			return o.read(line)
		case HidesRow(line):
			o.Warnings.Add(hiddenRow, o.Here())
		}
	}
}

// Place implements [row.Source].
func (o *Objects) Place(slot int) message.Place {
	return message.Place{Line: o.Line, Name: cmp.Or(o.keys[slot].spelling, o.Name(slot))}
}

func (o *Objects) read(line []byte) error {
	for i := range o.keys {
		o.keys[i].found, o.keys[i].lookalike = 0, nil
	}
	if err := o.walker.walk(line); err != nil {
		return message.Place{Line: o.Line, Column: utf8.RuneCount(line[:o.walker.i]) + 1}.Errorf("%w", err)
	}
	for slot := range o.keys {
		if err := o.store(slot); err != nil {
			return err
		}
	}
	if o.Timed() && !o.Slots[o.Time].Found && o.HasSamples() {
		return o.Here().Errorf("no key %w", o.advise(o.Time))
	}
	return o.Numbers.Check()
}

func (o *Objects) visit(path, value []byte) {
	m := o.paths.match(path, value)
	if m.slot == name.None {
		return
	}
	switch k := &o.keys[m.slot]; {
	case !m.exact && o.Slots[m.slot].Found && k.spelling == o.Name(m.slot): // Another key, since this one is taken.
		k.lookalike = m
	case k.found == 0 || m.exact && !k.best.exact:
		k.best, k.value, k.found = m, value, 1
	case m.exact == k.best.exact:
		k.rival = m
		k.found++
	}
}

func (o *Objects) store(slot int) error {
	k, s := &o.keys[slot], &o.Slots[slot]
	if k.found == 0 {
		if s.Empty, s.Value, s.Cell = true, math.NaN(), nil; !s.Sparse && slot != o.Time {
			o.Warnings.Add(k.absent, o.Here())
		} else if k.lookalike != nil && slot != o.Time {
			if k.ignored == nil {
				k.ignored = message.NewWarning("row", "had the key "+message.Quote(k.lookalike.path), "it is not read as "+message.Quote(o.Name(slot)))
			}
			o.Warnings.Add(k.ignored, o.Here())
		}
		return nil
	}
	at := message.Place{Line: o.Line, Name: k.best.path}
	switch {
	case k.found > 1:
		return at.Errorf("duplicate key: %s could also be the later %s; rename one", message.Quote(o.Name(slot)), message.Quote(k.rival.path))
	case s.Found && k.spelling != k.best.path:
		return at.Errorf("%s could be this key or the %s of earlier rows; rename one", message.Quote(o.Name(slot)), message.Quote(k.spelling))
	}
	k.spelling, s.Found = k.best.path, true
	switch {
	case k.value[0] == '"':
		return o.Store(slot, unescape(k.value), at)
	case string(k.value) == "null":
		s.Empty, s.Value, s.Cell = false, math.NaN(), nil
		return nil
	}
	return o.Store(slot, k.value, at)
}

// end returns the error that ended the lines, unless that is io.EOF and a name was in no row.
func (o *Objects) end(err error) error {
	for slot, s := range o.Slots {
		if !s.Found && !s.Optional && errors.Is(err, io.EOF) {
			return fmt.Errorf("lines 1 to %d: no row has the key %w", o.Lines.Number(), o.advise(slot))
		}
	}
	return err
}

func (o *Objects) advise(slot int) error {
	return &name.UnknownError{Name: o.Name(slot), Noun: "key", Known: o.Columns.List()}
}
