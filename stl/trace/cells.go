package trace

import "bytes"

// cells splits a row at a separator, minding quotes. The row may come in several lines.
type cells struct {
	separator byte
	text      []byte // the cells end to end, without their quotes
	ends      []int
	open      bool // the last line ended between quotes
	strayed   bool // a quote from an earlier line closed in the middle of a cell
}

func (c *cells) len() int { return len(c.ends) }

// at returns a cell, trimmed.
func (c *cells) at(i int) []byte {
	if i == 0 {
		return trim(c.text[:c.ends[0]])
	}
	return trim(c.text[c.ends[i-1]:c.ends[i]])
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
	c.text, c.ends, c.open = c.text[:0], c.ends[:0], false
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
		end := bytes.IndexByte(line, c.separator)
		if end < 0 {
			end = len(line)
		}
		if quoted && len(trim(line[:end])) > 0 {
			c.text = append(c.text, '"') // Or "1"2 would read as 12.
			c.strayed = c.strayed || resumed
		}
		c.text = append(c.text, line[:end]...)
		c.ends = append(c.ends, len(c.text))
		if end == len(line) {
			return
		}
		line = line[end+1:]
	}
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
			c.text = append(append(c.text, line...), '\n')
			return nil
		}
		c.text, line = append(c.text, line[:end]...), line[end+1:]
		if !hasPrefix(line, `"`) {
			c.open = false
			return line
		}
		c.text, line = append(c.text, '"'), line[1:]
	}
}
