package partition

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/message"
)

// A reading is the value of one signal in one sample. NaN and the empty text both say that it is missing.
type reading struct {
	Signal int32 // This is an index into Rules.signals.
	IsText bool
	IsBool bool // The Number is 1 for true, and 0 for false.
	Number float64
	Text   string
}

// A datedSample is a sample that has been decoded, and whose time has been corrected for skew.
type datedSample struct {
	Seq      uint64
	At       time.Time
	Readings []reading
}

// readingsOf returns those signals of a sample that the spec reads, in the spec's order.
// The slice is valid until the next call.
func (p *Partition) readingsOf(s *message.Sample) ([]reading, error) {
	clear(p.givenValues)
	for _, given := range s.Signals {
		if i, ok := p.rules.signalIndexes[string(given.Name)]; ok {
			p.givenValues[i] = given.Value
		}
	}

	p.readings = p.readings[:0]
	for i, value := range p.givenValues {
		if value == nil {
			continue
		}
		signal := &p.rules.signals[i]
		one, ok := signal.decode(value)
		if !ok {
			return nil, fmt.Errorf("signal %q cannot be %.40s", signal.name, value)
		}
		one.Signal = int32(i)
		p.readings = append(p.readings, one)
	}
	if len(p.readings) == 0 {
		return nil, fmt.Errorf(`"signals" has none of %q`, p.rules.Spec.Signals())
	}
	return p.readings, nil
}

// decode reads a value that is valid JSON, and reports whether the signal may hold it.
func (s *signalRule) decode(value json.RawMessage) (reading, bool) {
	switch value[0] {
	case 'n': // It is null.
		return reading{IsText: !s.takesNumber, Number: math.NaN()}, true
	case 't':
		return reading{IsBool: true, Number: 1}, s.takesNumber
	case 'f':
		return reading{IsBool: true}, s.takesNumber
	case '"':
		text, err := decodeText(value)
		return reading{IsText: true, Text: text}, s.takesText && err == nil
	default:
		number, err := strconv.ParseFloat(string(value), 64)
		return reading{Number: number}, s.takesNumber && err == nil
	}
}

func decodeText(value json.RawMessage) (string, error) {
	if bytes.IndexByte(value, '\\') < 0 { // Most texts have no escapes.
		return string(value[1 : len(value)-1]), nil
	}
	var text string
	err := json.Unmarshal(value, &text)
	return text, err
}

var null = json.RawMessage("null")

// mostTextRunes bounds a text in an alarm, so that the alarm fits in a message.
const mostTextRunes = 100

// encode returns the value as JSON.
func (r reading) encode() json.RawMessage {
	switch {
	case r.IsText && r.Text == "", !r.IsText && math.IsNaN(r.Number):
		return null
	case r.IsText:
		text, _ := json.Marshal(fmt.Sprintf("%.*s", mostTextRunes, r.Text)) // A string always marshals.
		return text
	case r.IsBool:
		return strconv.AppendBool(nil, r.Number != 0)
	default:
		number, _ := json.Marshal(r.Number) // It came from JSON, so it is finite.
		return number
	}
}
