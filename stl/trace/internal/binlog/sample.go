package binlog

import (
	"fmt"
	"math"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

// Number returns the sample for a value of a signal. A NaN is a missing sample.
func Number(signal int, value float64) trace.Sample {
	if math.IsNaN(value) {
		return trace.Sample{Signal: signal, Kind: trace.Missing}
	}
	return trace.Sample{Signal: signal, Kind: trace.Number, Number: value}
}

// IsTooLargeToBeExact reports whether an integer may have lost digits when it became this float64.
func IsTooLargeToBeExact(integer float64) bool { return math.Abs(integer) >= 1<<53 }

// A Rounding remembers the first signal with an integer that may have lost digits. The zero value has none.
type Rounding struct{ signalName string }

// Note takes a signal that has had an integer which [IsTooLargeToBeExact].
func (r *Rounding) Note(signal trace.Signal) {
	valueMatters := signal.As == trace.AsNumber || signal.As == trace.AsFound
	if valueMatters && r.signalName == "" {
		r.signalName = signal.Name
	}
}

// Warnings returns a sentence about integers that were rounded, if there were any.
func (r *Rounding) Warnings() []string {
	if r.signalName == "" {
		return nil
	}
	return []string{fmt.Sprintf("%s has integers with more digits than a float64 holds: "+
		"each is rounded, so a small difference between two is lost", message.Quote(r.signalName))}
}
