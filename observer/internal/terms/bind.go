package terms

import (
	"errors"
	"fmt"
	"strings"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// ErrUnknownSignal is observer.ErrUnknownSignal.
var ErrUnknownSignal = errors.New("unknown signal")

// Readers read the signals of a [Evaluator] from a sample.
type Readers[S any] struct {
	Values []func(S) float64 // of every signal, by its slot; text gives its code
	Texts  []func(S) string  // of the signals that are text, in their order
}

// Bind finds the function of each signal. Its error lists all that have none.
func Bind[S any](in *Evaluator, signals map[string]func(S) float64) (Readers[S], error) {
	var r Readers[S]
	var faults []error
	var known []string
	for _, s := range in.Signals {
		number, text := signals[s.Name], textReader(signals, s.Name)
		switch {
		case text != nil && (s.IsText() || number == nil && !s.IsNumber):
			r.Values = append(r.Values, func(sample S) float64 { return s.Code(text(sample)) })
			if s.IsText() {
				r.Texts = append(r.Texts, text)
			}
		case number != nil && !s.IsText():
			r.Values = append(r.Values, number)
		case number != nil:
			faults = append(faults, fault(s, fmt.Errorf("the signal %.60q is compared with text, but is read as a number: "+
				"give it a string field, an enum with a String method, or SetText", s.Name)))
		case text != nil:
			faults = append(faults, fault(s, fmt.Errorf("the signal %.60q is text, which can only be compared with text in double quotes", s.Name)))
		default:
			if known == nil {
				known = namesOf(signals)
			}
			faults = append(faults, fault(s, unknown(s.Name, signals, known, len(faults))))
		}
	}
	if len(faults) == 1 {
		return r, faults[0]
	}
	return r, errors.Join(faults...)
}

// Read writes the signals of a sample to the values of a State.
func (r *Readers[S]) Read(sample S, values []float64) {
	for slot, read := range r.Values {
		values[slot] = read(sample)
	}
}

// Has reports whether a name can be read, as a number or as text.
func Has[S any](signals map[string]func(S) float64, name string) bool {
	return signals[name] != nil || signals[name+textSuffix] != nil
}

func namesOf[S any](signals map[string]func(S) float64) []string {
	names := []string{}
	for name, read := range signals {
		if read != nil {
			names = append(names, strings.TrimSuffix(name, textSuffix))
		}
	}
	return names
}

func fault(s *plan.Signal, err error) error { return &stl.Error{Origin: s.Origin, Err: err} }

func unknown[S any](name string, signals map[string]func(S) float64, known []string, earlier int) error {
	const mostHints = 20 // each reads every name
	switch _, named := signals[name]; {
	case named:
		return fmt.Errorf("%w %.60q: its function is nil, or two columns have that name", ErrUnknownSignal, name)
	case earlier >= mostHints:
		return fmt.Errorf("%w %.60q", ErrUnknownSignal, name)
	default:
		return Unknown(name, known)
	}
}
