package cell

import (
	"fmt"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/message"
)

// NoMark stands for a decimal mark that is not known. With it, [Scan] stops at a point and at a comma.
// It is a digit, since a mark is looked for only after the last digit. A cell in quotes may have any other byte there.
const NoMark = '0'

// A decimalMark makes sure that a log has only one mark. Where both occur, one of them probably groups thousands.
type decimalMark struct {
	Semicolons bool // semicolons separate the cells, so that either mark is likely

	mark    byte // 0 until a number has one
	settled bool // a number has shown that the mark does not group thousands

	first   string // the first number with the mark
	firstAt message.Place
}

// SettledMark returns the log's mark once that needs no more checks, and NoMark until then.
func (d *decimalMark) SettledMark() byte {
	if d.settled {
		return d.mark
	}
	return NoMark
}

// NoteMark learns from the mark of one number, and refuses a mark other than that of earlier numbers.
func (d *decimalMark) NoteMark(numeral Numeral, cell []byte, at message.Place) error {
	if numeral.mark == 0 {
		return nil
	}
	if err := d.requireMark(numeral.mark, cell, at); err != nil {
		return err
	}
	// Points group thousands only in countries where semicolons separate cells.
	plainPoint := numeral.mark == '.' && !d.Semicolons
	if plainPoint || !numeral.mayGroupThousands() {
		d.settled = true
	}
	return nil
}

// requireMark takes the first mark as that of the log, and refuses any other.
func (d *decimalMark) requireMark(mark byte, cell []byte, at message.Place) error {
	switch {
	case d.mark == 0:
		d.mark = mark
		d.first = string(cell)
		d.firstAt = at
	case d.mark != mark:
		return at.Errorf("%s does not have the decimal mark of %s at %v: "+
			"save the log with one mark and no thousands separators",
			message.Quote(cell), message.Quote(d.first), d.firstAt)
	}
	return nil
}

func (d *decimalMark) inDoubt() bool { return d.mark != 0 && !d.settled }

// CheckMark refuses a row after which 1,234 could still be a decimal or a whole number.
// Between semicolons a decimal is likely enough that [decimalMark.MarkWarnings] only warns.
func (d *decimalMark) CheckMark() error {
	if d.Semicolons || !d.inDoubt() {
		return nil
	}
	decimal, whole := d.bothMeanings()
	return d.firstAt.Errorf("%s could be %s or %s: save the log with decimal points and no thousands separators",
		message.Quote(d.first), decimal, whole)
}

// MarkWarnings returns a warning if cells are separated by semicolons, and no number has settled the mark.
func (d *decimalMark) MarkWarnings() []string {
	if !d.Semicolons || !d.inDoubt() {
		return nil
	}
	decimal, whole := d.bothMeanings()
	return []string{
		fmt.Sprintf("%s at %v was read as the decimal %s: if it means %s, save the log without thousands separators",
			message.Quote(d.first), d.firstAt, decimal, whole),
	}
}

// bothMeanings returns what the first number could mean: 1.234 and 1234, for 1,234.
func (d *decimalMark) bothMeanings() (decimal, whole string) {
	before, after, _ := strings.Cut(d.first, string(d.mark))
	return before + "." + after, before + after
}
