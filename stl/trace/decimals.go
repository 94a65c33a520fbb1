package trace

import (
	"fmt"
	"regexp"
	"strings"
)

// decimals reads samples, and holds a log to one decimal mark: where both occur, one of them
// probably groups thousands.
type decimals struct {
	semicolons bool   // they separate the cells, so either mark is likely
	mark       byte   // 0 until a number has one
	sure       bool   // the mark cannot be grouping thousands
	first      string // the first number with the mark
	firstAt    place
}

// settled returns the mark that needs no more checks.
func (d *decimals) settled() byte {
	if d.sure {
		return d.mark
	}
	return noMark
}

var grouped = regexp.MustCompile(`^[-+]?\d{1,3}([.,'’ \x{a0}\x{202f}]\d{3})+([.,]\d*)?$`)

// sample returns the value of a trimmed cell.
func (d *decimals) sample(cell []byte, at place) (float64, error) {
	if value, end, ok := plainNumber(cell, 0, d.settled()); ok && end == len(cell) {
		return value, nil
	}
	if n, ok := parseNumeral(cell); ok {
		value, ok := n.float()
		if !ok {
			return 0, at.errorf("%s is too large for a float64", quote(cell))
		}
		return value, d.note(n, cell, at)
	}
	if value, ok := word(cell); ok {
		return value, nil
	}
	if grouped.MatchString(toUTF8(string(cell))) {
		return 0, at.errorf("%s has thousands separators: save the log without them", quote(cell))
	}
	return 0, at.errorf("%s is not a number, true or false; a missing sample is an empty cell or NaN", quote(cell))
}

// note takes account of the mark of one number.
func (d *decimals) note(n numeral, cell []byte, at place) error {
	switch {
	case n.mark == 0:
		return nil
	case d.mark == 0:
		d.mark, d.first, d.firstAt = n.mark, string(cell), at
	case d.mark != n.mark:
		return at.errorf("%s does not have the decimal mark of %s at %v: save the log with one mark and no thousands separators",
			quote(cell), quote(d.first), d.firstAt)
	}
	d.sure = d.sure || !n.mayBeThousands() || n.mark == '.' && !d.semicolons
	return nil
}

func (d *decimals) inDoubt() bool { return d.mark != 0 && !d.sure }

// check refuses a row after which 1,234 is still in doubt, where no semicolons speak for a decimal comma.
func (d *decimals) check() error {
	if d.semicolons || !d.inDoubt() {
		return nil
	}
	decimal, thousands := d.readings()
	return d.firstAt.errorf("%s could be %s or %s: save the log with decimal points and no thousands separators",
		quote(d.first), decimal, thousands)
}

// doubts warns where no number so far has shown which the mark is.
func (d *decimals) doubts() []string {
	if !d.semicolons || !d.inDoubt() {
		return nil
	}
	decimal, thousands := d.readings()
	return []string{fmt.Sprintf("%s at %v was read as the decimal %s: if it means %s, save the log without thousands separators",
		quote(d.first), d.firstAt, decimal, thousands)}
}

func (d *decimals) readings() (decimal, thousands string) {
	whole, fraction, _ := strings.Cut(d.first, string(d.mark))
	return whole + "." + fraction, whole + fraction
}
