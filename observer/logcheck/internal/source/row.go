// Package source opens logs, and turns the records of each into rows of samples.
//
// It knows which log each signal comes from, numbers the keys, and puts all times on one clock.
// It knows nothing of ticks or of verdicts. Package merge puts its rows in time order.
package source

import (
	"math"
	"time"

	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/stl/trace"
)

// A Signal is one that the spec reads.
type Signal struct {
	Name   string
	Kind   resample.Kind
	Sparse bool // Rows are expected to leave it out.

	Declared bool // The spec or an option says what it is between its samples.
	IsEvent  bool

	// Texts are those that the spec compares it with. A word such as NaN is a missing sample unless it is among them.
	Texts []string
}

// IsNumber reports whether the samples of the signal are numbers. Otherwise they are texts.
func (s *Signal) IsNumber() bool { return s.Kind == resample.Number }

// A Sample is a value of the signal with that index in [Layout.Signals].
//
// In a [Row], its Kind need not be read. A signal of numbers has its value in Number, which is NaN
// if the log says "missing". Any other signal has its value in Text, which is then empty.
type Sample = trace.Sample

// MissingSample returns a sample that says "missing", for a signal of any kind.
func MissingSample(signal int) Sample {
	return Sample{Signal: signal, Number: math.NaN()}
}

// A Row is the samples of one record. It may have none, and still show that time has passed.
type Row struct {
	At       time.Duration // It counts from the first row of the first log.
	Log      int           // This is an index into the logs.
	Position trace.Position
	Key      int // Keys are numbered from 0, as they first occur. It may be NoKey.
	Samples  []Sample
	Complete bool // If it is set, Samples[i] is the sample of signal i, for every signal.
}

// NoKey is the key of a row that has none, and no samples either. It only shows that the log went on.
const NoKey = -1

// MaxTime bounds how far a row lies from the first, so that no difference of two times overflows.
const MaxTime = time.Duration(math.MaxInt64 / 2)

// A Stream gives rows, and then an error, which is io.EOF if all went well.
type Stream interface {
	// Next returns a row that is valid until the next call.
	Next() (*Row, error)
}

// Ended returns a stream that has no rows left, only its error.
func Ended(err error) Stream { return ended{err: err} }

type ended struct{ err error }

func (e ended) Next() (*Row, error) { return nil, e.err }
