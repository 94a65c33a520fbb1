package terms

import (
	"errors"
	"fmt"
	"strings"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// Readers read the signals of an [Evaluator] from a sample.
type Readers[S any] struct {
	Values []func(S) float64 // There is one for each signal, by its slot. That of a text returns the text's code.
	Texts  []func(S) string  // There is one for each signal that is text, in the order of their slots.
}

// Read writes the signals of a sample to the row of a [State].
func (r *Readers[S]) Read(sample S, values []float64) {
	for slot, read := range r.Values {
		values[slot] = read(sample)
	}
}

// Has reports whether a name can be read, as a number or as text.
func Has[S any](signals map[string]func(S) float64, name string) bool {
	return signals[name] != nil || signals[name+textSuffix] != nil
}

// mostFaultsOfPlace is how many faults are listed for one place in the text. A range
// such as cell[0..95].volts has many signals at one place, and their faults are alike.
const mostFaultsOfPlace = 3

// Bind finds the function that reads each signal. Its error lists the signals that have no fitting one.
func Bind[S any](e *Evaluator, signals map[string]func(S) float64) (Readers[S], error) {
	b := binder[S]{signals: signals}
	faultCounts := map[stl.Origin]int{}
	unlisted := 0
	for _, s := range e.Signals {
		err := b.bind(s)
		if err == nil {
			continue
		}
		place := stl.Origin{Line: s.Origin.Line, Column: s.Origin.Column}
		faultCounts[place]++
		if place.Line > 0 && faultCounts[place] > mostFaultsOfPlace { // What was built in Go has no place.
			unlisted++
			continue
		}
		b.faults = append(b.faults, &stl.Error{Origin: s.Origin, Err: err})
	}
	if unlisted > 0 {
		b.faults = append(b.faults, fmt.Errorf("and %d more at the same places", unlisted))
	}
	if len(b.faults) == 1 {
		return b.readers, b.faults[0]
	}
	return b.readers, errors.Join(b.faults...)
}

// A binder is the work of one call to Bind.
type binder[S any] struct {
	signals map[string]func(S) float64
	readers Readers[S]
	faults  []error
}

// bind adds the reader of one signal. A name may have a function of each kind, as an enum does.
func (b *binder[S]) bind(s *plan.Signal) error {
	number := b.signals[s.Name]
	text := textReader(b.signals, s.Name)
	switch {
	case number == nil && text == nil:
		return b.unknown(s.Name)
	case s.IsText() && text == nil:
		return fmt.Errorf("the signal %.60q is compared with text, but is read as a number: "+
			"give it a string field, an enum with a String method, or SetText", s.Name)
	case s.IsText():
		b.readers.Values = append(b.readers.Values, codeReader(s, text))
		b.readers.Texts = append(b.readers.Texts, text)
	case number != nil:
		b.readers.Values = append(b.readers.Values, number)
	case s.IsNumber:
		return fmt.Errorf("the signal %.60q is text, which can only be compared with text in double quotes", s.Name)
	default: // The formulas ask only whether it is missing, and its code tells that.
		b.readers.Values = append(b.readers.Values, codeReader(s, text))
	}
	return nil
}

// codeReader turns a reader of text into a reader of the text's code.
func codeReader[S any](s *plan.Signal, text func(S) string) func(S) float64 {
	return func(sample S) float64 { return s.Code(text(sample)) }
}

// mostHints limits how many faults suggest another name, since each suggestion goes through all the names.
const mostHints = 20

// unknown returns the error for a name that has no function.
func (b *binder[S]) unknown(name string) error {
	_, listed := b.signals[name]
	switch {
	case listed:
		return fmt.Errorf("%w %.60q: its function is nil, or two columns have that name", ErrUnknownSignal, name)
	case len(b.faults) >= mostHints:
		return fmt.Errorf("%w %.60q", ErrUnknownSignal, name)
	default:
		return Unknown(name, b.readableNames())
	}
}

func (b *binder[S]) readableNames() []string {
	var names []string
	for name, read := range b.signals {
		if read != nil {
			names = append(names, strings.TrimSuffix(name, textSuffix))
		}
	}
	return names
}
