package cell

import (
	"fmt"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/message"
)

// decimals holds a log to one decimal mark: where both occur, one of them probably groups thousands.
type decimals struct {
	Semicolons bool   // they separate the cells, so either mark is likely
	mark       byte   // 0 until a number has one
	sure       bool   // the mark cannot be grouping thousands
	first      string // the first number with the mark
	firstAt    message.Place
}

// Mark returns the mark that needs no more checks.
func (d *decimals) Mark() byte {
	if d.sure {
		return d.mark
	}
	return noMark
}

// Note takes account of the mark of one number.
func (d *decimals) Note(n Numeral, cell []byte, at message.Place) error {
	switch {
	case n.mark == 0:
		return nil
	case d.mark == 0:
		d.mark, d.first, d.firstAt = n.mark, string(cell), at
	case d.mark != n.mark:
		return at.Errorf("%s does not have the decimal mark of %s at %v: save the log with one mark and no thousands separators",
			message.Quote(cell), message.Quote(d.first), d.firstAt)
	}
	d.sure = d.sure || !n.mayBeThousands() || n.mark == '.' && !d.Semicolons
	return nil
}

func (d *decimals) inDoubt() bool { return d.mark != 0 && !d.sure }

// Check refuses a row after which 1,234 is still in doubt, where no semicolons speak for a decimal comma.
func (d *decimals) Check() error {
	if d.Semicolons || !d.inDoubt() {
		return nil
	}
	decimal, thousands := d.readings()
	return d.firstAt.Errorf("%s could be %s or %s: save the log with decimal points and no thousands separators",
		message.Quote(d.first), decimal, thousands)
}

// Doubts warns where no number so far has shown which the mark is.
func (d *decimals) Doubts() []string {
	if !d.Semicolons || !d.inDoubt() {
		return nil
	}
	decimal, thousands := d.readings()
	return []string{fmt.Sprintf("%s at %v was read as the decimal %s: if it means %s, save the log without thousands separators",
		message.Quote(d.first), d.firstAt, decimal, thousands)}
}

func (d *decimals) readings() (decimal, thousands string) {
	whole, fraction, _ := strings.Cut(d.first, string(d.mark))
	return whole + "." + fraction, whole + fraction
}
