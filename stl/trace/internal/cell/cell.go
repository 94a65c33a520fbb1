// Package cell is the third stage of reading a log: it turns cells into numbers.
package cell

import (
	"bytes"
	"math"
	"regexp"
	"slices"

	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

var (
	grouped = regexp.MustCompile(`^[-+]?\d{1,3}([.,'’ \x{a0}\x{202f}]\d{3})+([.,]\d*)?$`)

	roundedInteger = message.NewWarning("integer", "had more digits than a float64 holds",
		"each is rounded, so a small difference between two is lost; log them with an offset taken off")
)

// Numbers reads the samples of one log.
type Numbers struct {
	decimals
	MissingOption string    // what messages call the option that names missing samples
	missing       [][]byte  // the user's own words for a missing sample
	markers       []float64 // those that are numbers
	warnings      *message.Warnings
}

// NewNumbers takes the log's own words for a missing sample, if it has any.
func NewNumbers(missing []string, warnings *message.Warnings) Numbers {
	ns := Numbers{warnings: warnings}
	for _, word := range missing {
		cell := text.Trim([]byte(word))
		ns.missing = append(ns.missing, cell)
		if n, ok := ParseNumeral(cell); ok {
			marker, _ := n.float()
			ns.markers = append(ns.markers, marker)
		}
	}
	return ns
}

// Plain returns the value of a cell that is a plain number, and so needs no place for a message.
func (ns *Numbers) Plain(cell []byte) (float64, bool) {
	value, end, ok := Scan(cell, 0, ns.Mark())
	return ns.Mask(value), ok && end == len(cell)
}

// Read returns the value of a trimmed cell. Call Check at the end of the row.
func (ns *Numbers) Read(cell []byte, at message.Place) (float64, error) {
	if value, ok := ns.Plain(cell); ok {
		return value, nil
	}
	if ns.IsMarker(cell) {
		return math.NaN(), nil
	}
	if n, ok := ParseNumeral(cell); ok {
		value, ok := n.float()
		if !ok {
			return 0, at.Errorf("%s is too large for a float64", message.Quote(cell))
		}
		if value = ns.Mask(value); !math.IsNaN(value) && n.rounded(value) {
			ns.warnings.Add(roundedInteger, at)
		}
		return value, ns.Note(n, cell, at)
	}
	if value, ok := word(cell); ok {
		return value, nil
	}
	if grouped.MatchString(text.ToUTF8(string(cell))) {
		return 0, at.Errorf("%s has thousands separators: save the log without them", message.Quote(cell))
	}
	return 0, at.Errorf("%s is not a number, true or false; a missing sample is an empty cell or NaN, or a text that you name (%s)",
		message.Quote(cell), ns.MissingOption)
}

// HasMarkers reports whether Mask has anything to do.
func (ns *Numbers) HasMarkers() bool { return len(ns.markers) > 0 }

// Mask returns value, or NaN if the user named it as the mark of a missing sample.
func (ns *Numbers) Mask(value float64) float64 {
	for _, marker := range ns.markers {
		if value == marker {
			return math.NaN()
		}
	}
	return value
}

// IsMarker reports whether the user named a cell's text as the mark of a missing sample.
func (ns *Numbers) IsMarker(cell []byte) bool {
	return slices.ContainsFunc(ns.missing, func(word []byte) bool { return bytes.Equal(word, cell) })
}
