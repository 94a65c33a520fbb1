// Package jsonl turns lines into rows, for JSON Lines and for a JSON array of objects.
//
// A path is the name of a value within a row: a.b for a key in an object, and a.0 for an item in an array.
package jsonl

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/name"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var commentedRow = message.NewWarning("comment", "held an object", "it is not read as a row")

// A Parser reads the rows of JSON Lines.
type Parser struct {
	*row.Log
	walker walker
	paths  pathCache
	keys   []wantedKey // one for each slot
	object []byte      // the current row, as written
}

// A wantedKey is a wanted name, and what the current row has for it.
type wantedKey struct {
	spelling string // the path that the name was first found under, which later rows must keep to

	// These are about the current row. An exact match is better than a loose one.
	best      *knownPath
	value     []byte     // of best, as written
	matches   int        // how many paths match as well as best does, itself included
	rival     *knownPath // the last of those, if there are several
	lookalike *knownPath // a loose match that does not count, since earlier rows had the exact name

	absentWarning, lookalikeWarning *message.Warning
}

// New returns a parser of the log's next lines.
func New(log *row.Log) *Parser {
	p := &Parser{Log: log, paths: newPathCache(log), keys: make([]wantedKey, len(log.Slots))}
	p.walker.visit = p.visit
	for slot := range p.keys {
		event := "had no key " + message.Quote(log.Name(slot))
		p.keys[slot].absentWarning = message.NewWarning("row", event, "the sample is missing there")
	}
	return p
}

// HoldsObject reports whether a comment could be a row with something put in front.
func HoldsObject(comment []byte) bool {
	_, afterBrace, _ := bytes.Cut(comment, []byte("{"))
	return text.HasPrefix(text.Trim(afterBrace), `"`)
}

// Next implements [row.Parser].
func (p *Parser) Next() error {
	for {
		line, err := p.Lines.Next()
		if err != nil {
			if errors.Is(err, io.EOF) {
				return cmp.Or(p.checkAllFound(), err)
			}
			return err
		}
		p.Line = p.Lines.Number()
		line = text.Trim(line)
		if len(line) > 0 && !text.IsCommentOrFence(line) {
			return p.readLine(line)
		}
		if HoldsObject(line) {
			p.Warnings.Add(commentedRow, p.Here())
		}
	}
}

// Place implements [row.Parser].
func (p *Parser) Place(slot int) message.Place {
	return message.Place{Line: p.Line, Name: cmp.Or(p.keys[slot].spelling, p.Name(slot))}
}

// Cell implements [row.Parser].
func (p *Parser) Cell(column string) []byte {
	var found []byte
	w := walker{visit: func(path, value []byte) {
		if string(path) == column {
			found = bytes.Trim(value, `"`)
		}
	}}
	_ = w.walk(p.object) // It has been walked before, with no error.
	return found
}

// A syntaxError is a fault in an object. The caller knows where the object is, and adds the place.
type syntaxError struct {
	offset int // in the object
	cause  error
}

func (e syntaxError) Error() string { return e.cause.Error() }

// readLine reads a line of JSON Lines as a row.
func (p *Parser) readLine(line []byte) error {
	err := p.readRow(line)
	if err == nil {
		return nil
	}
	var syntax syntaxError
	if !errors.As(err, &syntax) {
		return err
	}
	at := message.Place{Line: p.Line, Column: utf8.RuneCount(line[:syntax.offset]) + 1}
	if errors.Is(syntax.cause, errTooDeep) {
		return at.Errorf("%w", syntax.cause)
	}
	return at.Errorf("%w: each line must be one whole JSON object", syntax.cause)
}

// readRow walks the whole object before it fills any slot, since a better match may come later in it.
func (p *Parser) readRow(object []byte) error {
	p.object = object
	for i := range p.keys {
		p.keys[i].matches = 0
		p.keys[i].lookalike = nil
	}
	if err := p.walker.walk(object); err != nil {
		return syntaxError{offset: p.walker.pos, cause: err}
	}
	for slot := range p.keys {
		if p.keys[slot].matches == 0 {
			p.storeAbsent(slot)
		} else if err := p.storeValue(slot); err != nil {
			return err
		}
	}
	// Other keys may first appear in any row, but samples cannot be used without their time.
	if p.Timed() && !p.Found(p.TimeSlot) && p.HasSamples() {
		if slot := p.Lacking(p.TimeSlot, p.Found); slot != row.NoSlot {
			return p.Here().Errorf("no key %w", p.unknown(slot))
		}
	}
	return p.Numbers.CheckMark()
}

// visit is called for each value of a row. It notes the value if its path matches a wanted name.
func (p *Parser) visit(rawPath, value []byte) {
	path := p.paths.find(rawPath, value)
	if path.slot == row.NoSlot {
		return
	}
	key := &p.keys[path.slot]
	switch {
	case !path.exact && p.Slots[path.slot].Found && key.spelling == p.Name(path.slot):
		key.lookalike = path
	case key.matches == 0, path.exact && !key.best.exact:
		key.best = path
		key.value = value
		key.matches = 1
	case path.exact == key.best.exact:
		key.rival = path
		key.matches++
	}
}

// storeAbsent empties the slot of a name that the row lacks, and warns unless that is expected.
func (p *Parser) storeAbsent(slot int) {
	key := &p.keys[slot]
	p.Slots[slot].SetEmpty()
	switch {
	case slot == p.TimeSlot: // The caller deals with a row that has no time.
	case !p.Slots[slot].Sparse:
		p.Warnings.Add(key.absentWarning, p.Here())
	case key.lookalike != nil:
		if key.lookalikeWarning == nil {
			key.lookalikeWarning = message.NewWarning("row", "had the key "+message.Quote(key.lookalike.name),
				"it is not read as "+message.Quote(p.Name(slot)))
		}
		p.Warnings.Add(key.lookalikeWarning, p.Here())
	}
}

// storeValue fills a slot from the best match, unless there is doubt about which key is meant.
func (p *Parser) storeValue(slot int) error {
	key := &p.keys[slot]
	s := &p.Slots[slot]
	at := message.Place{Line: p.Line, Name: key.best.name}
	if key.matches > 1 {
		return at.Errorf("duplicate key: %s could also be the later %s; rename one",
			message.Quote(p.Name(slot)), message.Quote(key.rival.name))
	}
	if s.Found && key.spelling != key.best.name {
		return at.Errorf("%s could be this key or the %s of earlier rows; rename one",
			message.Quote(p.Name(slot)), message.Quote(key.spelling))
	}
	key.spelling = key.best.name
	s.Found = true
	switch {
	case key.value[0] == '"':
		return p.Store(slot, unquote(key.value), at)
	case string(key.value) == "null":
		s.SetMissing()
		return nil
	}
	return p.Store(slot, key.value, at)
}

// checkAllFound returns an error, at the end of the log, if a required name was in no row.
func (p *Parser) checkAllFound() error {
	if slot := p.FirstLacking(p.Found); slot != row.NoSlot {
		return fmt.Errorf("lines 1 to %d: no row has the key %w", p.Lines.Number(), p.unknown(slot))
	}
	return nil
}

func (p *Parser) unknown(slot int) error {
	return &name.UnknownError{Name: p.Name(slot), Noun: "key", Known: p.Columns.List()}
}
