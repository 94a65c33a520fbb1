package typed

import (
	"fmt"
	"slices"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// A Sampler makes the samples of one log.
type Sampler struct {
	signals  []trace.Signal
	numbers  *cell.Numbers
	rounding binlog.Rounding
	texts    binlog.Texts
	scratch  []byte
}

// NewSampler takes the signals of a query, and the placeholders that stand for a missing sample.
func NewSampler(signals []trace.Signal, placeholders []string) *Sampler {
	// The warnings of package cell name a line, which a value here does not have. The rounding stands in for them.
	numbers := cell.NewNumbers(placeholders, &message.Warnings{})
	return &Sampler{signals: signals, numbers: &numbers, texts: binlog.NewTexts(len(signals), &numbers)}
}

// Sample returns the sample for a value of a signal, in the way that the query uses the signal.
func (s *Sampler) Sample(signal int, v Value) (trace.Sample, error) {
	missing := trace.Sample{Signal: signal, Kind: trace.Missing}
	use := s.signals[signal].As
	if v.Kind == Null || v.Kind == Text && s.numbers.IsPlaceholder(v.Text) {
		return missing, nil
	}
	if v.Kind == Text && use != trace.AsNumber {
		return s.texts.Sample(signal, v.Text), nil
	}
	number, err := s.number(signal, v)
	if err != nil {
		return missing, err
	}
	sample := binlog.Number(signal, s.numbers.Mask(number))
	if sample.Kind == trace.Missing {
		return sample, nil
	}
	if use == trace.AsText {
		return trace.Sample{Signal: signal, Kind: trace.Text, Text: s.String(v)}, nil
	}
	if binlog.IsTooLargeToBeExact(number) && hasAllDigits(v) {
		s.rounding.Note(s.signals[signal])
	}
	return sample, nil
}

// hasAllDigits reports whether a very large value has each of its digits, unlike a float or the text 1e300.
func hasAllDigits(v Value) bool {
	const exactDigits = 15
	if v.Kind == Text {
		return len(v.Text) > exactDigits
	}
	return v.Kind != Float
}

// number returns the float64 nearest to a value that is not null.
func (s *Sampler) number(signal int, v Value) (float64, error) {
	switch v.Kind {
	case Float, Large:
		return v.Float, nil
	case Text:
		return s.parse(signal, text.Trim(v.Text))
	case Uint:
		return float64(uint64(v.Int)), nil
	default:
		return float64(v.Int), nil
	}
}

// parse reads a text as a number. A comma is refused, since it could mark decimals or thousands.
func (s *Sampler) parse(signal int, written []byte) (float64, error) {
	number, err := s.numbers.Read(written, message.Place{})
	if err != nil || slices.Contains(written, ',') {
		return 0, fmt.Errorf("%s is used as a number, but has the text %s",
			message.Quote(s.signals[signal].Name), message.Quote(written))
	}
	return number, nil
}

// String returns a value as text in UTF-8. A text that came before costs no allocation.
func (s *Sampler) String(v Value) string {
	s.scratch = v.Append(s.scratch[:0])
	return s.texts.String(s.scratch)
}

// Warnings returns a sentence about integers that were rounded, if there were any.
func (s *Sampler) Warnings() []string { return s.rounding.Warnings() }
