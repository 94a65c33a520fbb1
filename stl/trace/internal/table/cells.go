package table

import (
	"bytes"

	"github.com/tristl/tristl/stl/trace/internal/text"
)

// spaces stands for a separator that is any run of spaces and tabs, as between aligned columns.
const spaces = 0

// cells is a row that is split at a separator, with regard to quotes. The row may come in several lines.
type cells struct {
	separator byte

	joined []byte // the cells end to end, without their quotes
	ends   []int  // where each cell ends in joined
	quoted []bool // whether each cell was in quotes

	inQuotes   bool // the last line ended inside a quoted cell, which is not counted yet
	strayQuote bool // a quote from an earlier line closed in the middle of a cell
}

func (c *cells) len() int { return len(c.ends) }

// at returns a cell, trimmed.
func (c *cells) at(i int) []byte { return text.Trim(c.untrimmed(i)) }

// written returns a cell as its writer meant it: it keeps the spaces that are inside its quotes.
func (c *cells) written(i int) []byte {
	if c.quoted[i] {
		return c.untrimmed(i)
	}
	return c.at(i)
}

func (c *cells) untrimmed(i int) []byte {
	if i == 0 {
		return c.joined[:c.ends[0]]
	}
	return c.joined[c.ends[i-1]:c.ends[i]]
}

// strings returns a copy of the cells, trimmed and in UTF-8.
func (c *cells) strings() []string {
	all := make([]string, c.len())
	for i := range all {
		all[i] = text.ToUTF8(string(c.at(i)))
	}
	return all
}

// count returns how many cells pass a test.
func (c *cells) count(test func([]byte) bool) int {
	n := 0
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

// split starts a row with its first line. While inQuotes is set, pass the next line to addLine.
func (c *cells) split(line []byte) {
	c.joined = c.joined[:0]
	c.ends = c.ends[:0]
	c.quoted = c.quoted[:0]
	c.inQuotes = false
	if c.separator == spaces {
		line = bytes.TrimLeft(line, " \t")
	}
	c.addLine(line)
}

// addLine adds the cells of a line to the row. If the last line ended in quotes, it first goes on with that cell.
func (c *cells) addLine(line []byte) {
	c.strayQuote = false
	for {
		fromEarlierLine := c.inQuotes
		if !fromEarlierLine {
			line, c.inQuotes = c.cutOpeningQuote(line)
		}
		quoted := c.inQuotes
		if quoted {
			line = c.addQuotedText(line)
			if c.inQuotes {
				return
			}
		}
		unquoted, rest, more := c.cutAtSeparator(line)
		if !quoted {
			c.joined = append(c.joined, unquoted...)
		} else if len(text.Trim(unquoted)) > 0 {
			// Text follows the closing quote. The quote is kept, or "1"2 would be read as 12.
			c.joined = append(c.joined, '"')
			c.joined = append(c.joined, unquoted...)
			c.strayQuote = c.strayQuote || fromEarlierLine
		}
		c.ends = append(c.ends, len(c.joined))
		c.quoted = append(c.quoted, quoted)
		if !more {
			return
		}
		line = rest
	}
}

// cutAtSeparator is [bytes.Cut] at the separator. Spaces at the end of a line separate nothing.
func (c *cells) cutAtSeparator(line []byte) (before, after []byte, found bool) {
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

// cutOpeningQuote finds a quote at the start of a cell. Anywhere else, as in 5" pipe, a quote is text.
func (c *cells) cutOpeningQuote(line []byte) (rest []byte, found bool) {
	for i, b := range line {
		if b == '"' {
			return line[i+1:], true
		}
		isBlank := b == ' ' || b == '\t'
		if b == c.separator || !isBlank {
			break
		}
	}
	return line, false
}

// addQuotedText adds the text up to the closing quote to the current cell, and returns what follows
// the quote. Two quotes stand for one. If the line has no closing quote, inQuotes stays set.
func (c *cells) addQuotedText(line []byte) []byte {
	for {
		quote := bytes.IndexByte(line, '"')
		if quote < 0 {
			c.joined = append(c.joined, line...)
			c.joined = append(c.joined, '\n')
			return nil
		}
		c.joined = append(c.joined, line[:quote]...)
		line = line[quote+1:]
		if !text.HasPrefix(line, `"`) {
			c.inQuotes = false
			return line
		}
		c.joined = append(c.joined, '"')
		line = line[1:]
	}
}
