// Package pattern turns lines into rows, for free text. Each line that a regular expression matches
// is a row, and each named group of the expression is a column.
package pattern

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/name"
	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var (
	unmatchedLine = message.NewWarning("line", "did not match the pattern", "such lines are not read")
	unendedLine   = message.NewWarning("line", "had no line end",
		"if the log was cut short there, its last number may lack digits")
)

// A Parser reads the lines that a pattern matches.
type Parser struct {
	*row.Log
	pattern    *regexp.Regexp
	optionName string   // what messages call the option that gives the pattern
	columns    []column // one for each slot

	line           []byte // the current one
	match          []int  // where each group starts and ends in line; nil until a line has matched
	unmatchedLines int64
}

// A column is the groups that fill one slot. Several may share a name, as in the branches of a|b.
type column struct {
	groups []int

	isHex      bool
	hexCell    []byte           // the current cell, spelled as 0x1F
	hexWarning *message.Warning // for a column that seems to be hexadecimal but is not named so, or nil
}

// New returns a parser of the log's lines, or an error if the pattern has no group for a required name.
func New(log *row.Log, pattern *regexp.Regexp, optionName string) (*Parser, error) {
	p := &Parser{Log: log, pattern: pattern, optionName: optionName, columns: make([]column, len(log.Slots))}
	for _, group := range pattern.SubexpNames() {
		if group != "" {
			log.Columns.Add(group)
		}
	}
	for slot := range log.Slots {
		if index, _ := log.Columns.Find([]byte(log.Name(slot))); index != name.None {
			p.columns[slot] = newColumn(pattern, log.Columns.List()[index])
			log.Slots[slot].Found = true
		}
	}
	if slot := log.FirstLacking(log.Found); slot != row.NoSlot {
		unknown := &name.UnknownError{Name: log.Name(slot), Noun: "group", Known: log.Columns.List()}
		return nil, fmt.Errorf("the pattern (%s) has no group %w", optionName, unknown)
	}
	return p, nil
}

func newColumn(pattern *regexp.Regexp, groupName string) column {
	c := column{isHex: strings.HasSuffix(groupName, hexSuffix)}
	for group, other := range pattern.SubexpNames() {
		if other == groupName {
			c.groups = append(c.groups, group)
		}
	}
	if !c.isHex && takesHexDigits(pattern, groupName) {
		c.hexWarning = message.NewWarning("cell", "of the group "+groupName+" could be hexadecimal",
			"each is read as decimal; for hexadecimal, call the group "+groupName+hexSuffix)
	}
	return c
}

// Next implements [row.Parser].
func (p *Parser) Next() error {
	for {
		line, err := p.Lines.Next()
		if errors.Is(err, io.EOF) && p.match == nil && p.unmatchedLines > 0 {
			return fmt.Errorf("the pattern (%s) matches no line: the log has %s",
				p.optionName, message.Count(p.unmatchedLines, "line"))
		}
		if err != nil {
			return err
		}
		p.Line = p.Lines.Number()
		if p.match == nil { // If no line matches, this shows whether the log is binary.
			p.Controls.Add(line)
		}
		line = bytes.TrimPrefix(line, []byte(text.ByteOrderMark))
		if !utf8.Valid(line) {
			line = []byte(text.ToUTF8(string(line)))
		}
		if len(text.Trim(line)) == 0 {
			continue
		}
		match := p.pattern.FindSubmatchIndex(line)
		if match != nil && match[0] < match[1] { // A match of no text does not count.
			return p.readRow(line, match)
		}
		p.unmatchedLines++
		p.Warnings.Add(unmatchedLine, p.Here())
	}
}

func (p *Parser) readRow(line []byte, match []int) error {
	isFirst := p.match == nil
	p.line = line
	p.match = match
	if isFirst {
		for _, groupName := range p.Columns.List() {
			p.NoteFirstCell(groupName, p.Cell(groupName))
		}
	}
	for slot := range p.columns {
		if err := p.storeCell(slot); err != nil {
			return err
		}
	}
	return p.Numbers.CheckMark()
}

// storeCell fills a slot from the one of its groups that has matched some text, if any has.
func (p *Parser) storeCell(slot int) error {
	c := &p.columns[slot]
	var written []byte
	for _, group := range c.groups {
		matched := p.matched(group)
		if len(matched) == 0 {
			continue
		}
		if written != nil {
			return p.Place(slot).Errorf("two groups with this name have matched; rename one")
		}
		written = matched
		if p.Lines.Unended() && p.match[2*group+1] == len(p.line) {
			p.Warnings.Add(unendedLine, p.Here())
		}
	}
	switch {
	case len(written) == 0:
		// The cell is empty.
	case c.isHex && !p.Numbers.IsPlaceholder(written):
		c.hexCell = appendHex(c.hexCell[:0], written)
		written = c.hexCell
	case c.hexWarning != nil && p.Slots[slot].Number && !hasHexPrefix(written):
		p.Warnings.Add(c.hexWarning, p.Here())
	}
	return p.Store(slot, written, p.Place(slot))
}

// matched returns the text of a group in the current line, or nil if it took no part in the match.
func (p *Parser) matched(group int) []byte {
	start, end := p.match[2*group], p.match[2*group+1]
	if start < 0 {
		return nil
	}
	return p.line[start:end]
}

// Place implements [row.Parser]. Its column is the number of the group.
func (p *Parser) Place(slot int) message.Place {
	at := message.Place{Line: p.Line, Name: p.Name(slot)}
	if groups := p.columns[slot].groups; len(groups) > 0 {
		at.Column = groups[0]
	}
	return at
}

// Cell implements [row.Parser].
func (p *Parser) Cell(column string) []byte {
	for group, groupName := range p.pattern.SubexpNames() {
		if groupName == column && len(p.matched(group)) > 0 {
			return p.matched(group)
		}
	}
	return nil
}
