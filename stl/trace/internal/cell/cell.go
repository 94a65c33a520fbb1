// Package cell is the third stage of reading a log: it turns cells into numbers.
//
// A mark is a decimal point or a decimal comma. A grouper sets thousands apart. A placeholder is a cell,
// such as 9999, that the user has named as standing for a missing sample.
package cell

import (
	"bytes"
	"math"
	"regexp"

	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var (
	groupedInThousands = regexp.MustCompile(`^[-+]?\d{1,3}([.,'’ \x{a0}\x{202f}]\d{3})+([.,]\d*)?$`)

	roundedInteger = message.NewWarning("integer", "had more digits than a float64 holds",
		"each is rounded, so a small difference between two is lost; log them with an offset taken off")
)

// Numbers reads the samples of one log.
type Numbers struct {
	decimalMark
	MissingOption string // what messages call the option that names placeholders

	placeholders      [][]byte
	placeholderValues []float64 // of the placeholders that are numbers
	warnings          *message.Warnings

	grouper   string // what sets thousands apart, once a number has shown that beyond doubt
	ungrouped []byte // room for a cell without its groupers
}

// NewNumbers takes the log's placeholders, if it has any.
func NewNumbers(placeholders []string, warnings *message.Warnings) Numbers {
	ns := Numbers{warnings: warnings}
	for _, placeholder := range placeholders {
		trimmed := text.Trim([]byte(placeholder))
		ns.placeholders = append(ns.placeholders, trimmed)
		if numeral, ok := ParseNumeral(trimmed); ok {
			value, _ := numeral.float()
			ns.placeholderValues = append(ns.placeholderValues, value)
		} else if hex, ok := parseHex(trimmed); ok {
			ns.placeholderValues = append(ns.placeholderValues, hex.float())
		}
	}
	return ns
}

// ReadPlain is the fast path of [Numbers.Read]. It reads a cell that [Scan] takes whole.
// Such a cell can cause no error or warning, so the caller need not work out its place.
func (ns *Numbers) ReadPlain(cell []byte) (float64, bool) {
	value, end, ok := Scan(cell, 0, ns.SettledMark())
	return ns.Mask(value), ok && end == len(cell)
}

// Read returns the value of a trimmed cell, which is NaN for a missing sample.
// Call CheckMark at the end of the row.
func (ns *Numbers) Read(cell []byte, at message.Place) (float64, error) {
	if value, ok := ns.ReadPlain(cell); ok {
		return value, nil
	}
	if ns.IsPlaceholder(cell) {
		return math.NaN(), nil
	}
	if grouped, ok := parseGrouped(cell); ok && (grouped.isUnmistakable() || grouped.grouper == ns.grouper) {
		return ns.readGrouped(grouped, cell, at)
	}
	if numeral, ok := ParseNumeral(cell); ok {
		return ns.readNumeral(numeral, cell, at)
	}
	if value, ok := wordValue(cell); ok {
		return value, nil
	}
	if hex, ok := parseHex(cell); ok {
		return ns.readHex(hex, at), nil
	}
	if groupedInThousands.MatchString(text.ToUTF8(string(cell))) {
		return 0, at.Errorf("%s has thousands separators: save the log without them", message.Quote(cell))
	}
	return 0, at.Errorf("%s is not a number, true or false; "+
		"a missing sample is an empty cell or NaN, or a text that you name (%s)", message.Quote(cell), ns.MissingOption)
}

func (ns *Numbers) readNumeral(numeral Numeral, cell []byte, at message.Place) (float64, error) {
	value, fits := numeral.float()
	if !fits {
		return 0, at.Errorf("%s is too large for a float64", message.Quote(cell))
	}
	value = ns.Mask(value)
	if !math.IsNaN(value) && numeral.losesWholeDigits(value) {
		ns.warnings.Add(roundedInteger, at)
	}
	return value, ns.NoteMark(numeral, cell, at)
}

func (ns *Numbers) readGrouped(grouped groupedNumber, cell []byte, at message.Place) (float64, error) {
	if mark := grouped.impliedMark(); mark != 0 {
		if err := ns.requireMark(mark, cell, at); err != nil {
			return 0, err
		}
		ns.settled = true // The grouper shows which mark is the decimal one.
	}
	ns.grouper = grouped.grouper
	ns.ungrouped = grouped.appendUngrouped(ns.ungrouped[:0], cell)
	numeral, _ := ParseNumeral(ns.ungrouped) // What is left is a sign, digits and a mark.
	return ns.readNumeral(numeral, cell, at)
}

func (ns *Numbers) readHex(hex hexNumber, at message.Place) float64 {
	value := ns.Mask(hex.float())
	if !math.IsNaN(value) && hex.losesBits() {
		ns.warnings.Add(roundedInteger, at)
	}
	return value
}

// Masks reports whether any placeholder is a number, so that [Numbers.Mask] has something to do.
func (ns *Numbers) Masks() bool { return len(ns.placeholderValues) > 0 }

// Mask returns NaN for the value of a placeholder, and any other value as it is.
func (ns *Numbers) Mask(value float64) float64 {
	for _, placeholder := range ns.placeholderValues {
		if value == placeholder {
			return math.NaN()
		}
	}
	return value
}

// SaysMissing reports whether [Numbers.Read] would read a cell as a missing sample.
// Unlike Read, it learns nothing about the decimal mark, so it can be asked of any text.
func (ns *Numbers) SaysMissing(cell []byte) bool {
	if ns.IsPlaceholder(cell) {
		return true
	}
	if numeral, ok := ParseNumeral(cell); ok {
		value, fits := numeral.float()
		return fits && math.IsNaN(ns.Mask(value))
	}
	if hex, ok := parseHex(cell); ok {
		return math.IsNaN(ns.Mask(hex.float()))
	}
	return IsMissing(cell)
}

// IsPlaceholder reports whether a cell is spelled as one of the placeholders.
func (ns *Numbers) IsPlaceholder(cell []byte) bool {
	// This is a loop because Go 1.23 allocates the closure for slices.ContainsFunc, once it has
	// inlined this method into another package.
	for _, placeholder := range ns.placeholders {
		if bytes.Equal(placeholder, cell) {
			return true
		}
	}
	return false
}
