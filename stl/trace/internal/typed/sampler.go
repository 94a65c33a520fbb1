// Package typed turns the values of a log whose fields have types into samples.
// A value gives the sample that it would give in an export of the log to CSV.
package typed

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// A Kind says which field of a [Value] holds it.
type Kind uint8

// The kinds of value.
const (
	Null  Kind = iota // there is no value
	Bool              // Value.Int is 0 or 1
	Int               // Value.Int holds it
	Uint              // Value.Int holds the bits of a uint64
	Float             // Value.Float holds it
	Text              // Value.Text holds it
)

// A Value is what a log has in one field.
type Value struct {
	Kind  Kind
	Int   int64
	Float float64
	Text  []byte // it points into the reader's buffer
}

// Append appends the value as a table would have it.
func (v Value) Append(to []byte) []byte {
	switch v.Kind {
	case Bool:
		return strconv.AppendBool(to, v.Int != 0)
	case Int:
		return strconv.AppendInt(to, v.Int, 10)
	case Uint:
		return strconv.AppendUint(to, uint64(v.Int), 10)
	case Float:
		return strconv.AppendFloat(to, v.Float, 'f', -1, 64)
	}
	return append(to, v.Text...)
}

const (
	// maxExactInteger is the limit up to which a float64 holds every integer.
	maxExactInteger = 1 << 53
	// maxCachedBytes bounds the texts that are remembered, since a log may make up new ones for ever.
	maxCachedBytes = 1 << 20
	// cacheEntryBytes is about what an entry of the map takes, beside its text.
	cacheEntryBytes = 48
)

// A Sampler makes the samples of one log.
type Sampler struct {
	signals []trace.Signal
	numbers cell.Numbers
	rounded string // the first signal with an integer that a float64 cannot hold

	texts       map[string]string // from the bytes as written to their UTF-8
	cachedBytes int
	scratch     []byte
}

// NewSampler takes the signals of a query, and the placeholders that stand for a missing sample.
func NewSampler(signals []trace.Signal, placeholders []string) *Sampler {
	return &Sampler{
		signals: signals,
		numbers: cell.NewNumbers(placeholders, &message.Warnings{}),
		texts:   map[string]string{},
	}
}

// Sample returns the sample for a value of a signal, in the way that the query uses the signal.
func (s *Sampler) Sample(signal int, v Value) (trace.Sample, error) {
	missing := trace.Sample{Signal: signal, Kind: trace.Missing}
	use := s.signals[signal].As
	if v.Kind == Null || v.Kind == Text && s.numbers.IsPlaceholder(v.Text) {
		return missing, nil
	}
	if v.Kind == Text && use != trace.AsNumber {
		return trace.Sample{Signal: signal, Kind: trace.Text, Text: s.String(v)}, nil
	}
	number, err := s.number(signal, v)
	if err != nil {
		return missing, err
	}
	sample := binlog.Number(signal, s.numbers.Mask(number))
	if use == trace.AsText && sample.Kind == trace.Number {
		return trace.Sample{Signal: signal, Kind: trace.Text, Text: s.String(v)}, nil
	}
	return sample, nil
}

func (s *Sampler) number(signal int, v Value) (float64, error) {
	switch v.Kind {
	case Float:
		return v.Float, nil
	case Text:
		return s.parse(signal, text.Trim(v.Text))
	case Uint:
		number := float64(uint64(v.Int))
		s.noteRounding(signal, number)
		return number, nil
	}
	s.noteRounding(signal, float64(v.Int))
	return float64(v.Int), nil
}

// parse reads a text as a number. A comma is refused, since it could mark decimals or thousands.
func (s *Sampler) parse(signal int, written []byte) (float64, error) {
	if len(written) == 0 {
		return math.NaN(), nil
	}
	number, err := s.numbers.Read(written, message.Place{})
	if err != nil || slices.Contains(written, ',') {
		return 0, fmt.Errorf("%s is used as a number, but has the text %s",
			message.Quote(s.signals[signal].Name), message.Quote(written))
	}
	return number, nil
}

// noteRounding remembers, for a warning, the first signal of numbers with an integer that may have lost digits.
func (s *Sampler) noteRounding(signal int, integer float64) {
	if math.Abs(integer) >= maxExactInteger && s.rounded == "" && s.signals[signal].As == trace.AsNumber {
		s.rounded = s.signals[signal].Name
	}
}

// String returns a value as text in UTF-8. A text that came before costs no allocation.
func (s *Sampler) String(v Value) string {
	s.scratch = v.Append(s.scratch[:0])
	if known, ok := s.texts[string(s.scratch)]; ok {
		return known
	}
	if s.cachedBytes > maxCachedBytes {
		clear(s.texts)
		s.cachedBytes = 0
	}
	written := string(s.scratch)
	s.texts[written] = text.ToUTF8(written)
	s.cachedBytes += len(written) + cacheEntryBytes
	return s.texts[written]
}

// Warnings returns a sentence about integers that were rounded, if there were any.
func (s *Sampler) Warnings() []string {
	if s.rounded == "" {
		return nil
	}
	return []string{fmt.Sprintf("%s has integers with more digits than a float64 holds: "+
		"each is rounded, so a small difference between two is lost", message.Quote(s.rounded))}
}
