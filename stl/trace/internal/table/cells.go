package table

import (
	"bytes"

	"github.com/tristl/tristl/stl/trace/internal/text"
)

// spaces stands for a separator that is any run of spaces and tabs, as between aligned columns.
const spaces = 0

// cells splits a row at a separator, minding quotes. The row may come in several lines.
type cells struct {
	separator byte
	joined    []byte // the cells end to end, without their quotes
	ends      []int
	quoted    []bool
	open      bool // the last line ended between quotes
	strayed   bool // a quote from an earlier line closed in the middle of a cell
}

func (c *cells) len() int { return len(c.ends) }

// at returns a cell, trimmed.
func (c *cells) at(i int) []byte { return text.Trim(c.raw(i)) }

// written returns a cell with the spaces that are inside its quotes.
func (c *cells) written(i int) []byte {
	if c.quoted[i] {
		return c.raw(i)
	}
	return c.at(i)
}

func (c *cells) raw(i int) []byte {
	if i == 0 {
		return c.joined[:c.ends[0]]
	}
	return c.joined[c.ends[i-1]:c.ends[i]]
}

// count returns how many cells pass a test.
func (c *cells) count(test func([]byte) bool) (n int) {
	for i := range c.len() {
		if test(c.at(i)) {
			n++
		}
	}
	return n
}

// used returns the number of cells up to the last that is not empty.
func (c *cells) used() int {
	n := c.len()
	for n > 0 && len(c.at(n-1)) == 0 {
		n--
	}
	return n
}

// split starts a row. If that leaves it open, pass the next line to resume.
func (c *cells) split(line []byte) {
	c.joined, c.ends, c.quoted, c.open = c.joined[:0], c.ends[:0], c.quoted[:0], false
	if c.separator == spaces {
		line = bytes.TrimLeft(line, " \t")
	}
	c.resume(line)
}

func (c *cells) resume(line []byte) {
	c.strayed = false
	for first := true; ; first = false {
		resumed := first && c.open
		if !c.open {
			line, c.open = c.cutOpeningQuote(line)
		}
		quoted := c.open
		if quoted {
			if line = c.readQuoted(line); c.open {
				return
			}
		}
		piece, rest, more := c.cut(line)
		switch {
		case !quoted:
			c.joined = append(c.joined, piece...)
		case len(text.Trim(piece)) > 0:
			c.joined = append(append(c.joined, '"'), piece...) // Or "1"2 would read as 12.
			c.strayed = c.strayed || resumed
		}
		c.ends, c.quoted = append(c.ends, len(c.joined)), append(c.quoted, quoted)
		if line = rest; !more {
			return
		}
	}
}

// cut is [bytes.Cut] at the separator.
func (c *cells) cut(line []byte) (before, after []byte, found bool) {
	if c.separator != spaces {
		if end := bytes.IndexByte(line, c.separator); end >= 0 {
			return line[:end], line[end+1:], true
		}
	} else if end := bytes.IndexAny(line, " \t"); end >= 0 {
		after = bytes.TrimLeft(line[end:], " \t")
		return line[:end], after, len(after) > 0
	}
	return line, nil, false
}

// cutOpeningQuote finds a quote at the start of a cell. Anywhere else, as in 5" pipe, it is text.
func (c *cells) cutOpeningQuote(line []byte) (rest []byte, found bool) {
	for i, b := range line {
		if b == '"' {
			return line[i+1:], true
		}
		if b == c.separator || b != ' ' && b != '\t' {
			break
		}
	}
	return line, false
}

// readQuoted takes text up to the closing quote, and returns what follows it.
func (c *cells) readQuoted(line []byte) []byte {
	for {
		end := bytes.IndexByte(line, '"')
		if end < 0 {
			c.joined = append(append(c.joined, line...), '\n')
			return nil
		}
		c.joined, line = append(c.joined, line[:end]...), line[end+1:]
		if !text.HasPrefix(line, `"`) {
			c.open = false
			return line
		}
		c.joined, line = append(c.joined, '"'), line[1:]
	}
}
