package trace

import (
	"fmt"
	"time"
)

// A Source gives the records of one log, whatever its format. It belongs to one goroutine at a time.
//
// A Source may also be a [Catalog] or a [Warner].
type Source interface {
	// Start tells the source what to read. It is called once, before any other method.
	Start(Query) (Info, error)

	// Next returns the next record, which is valid until the next call. After the last record it
	// returns [io.EOF]. Any other error names its position in the log, and ends the reading.
	Next() (*Record, error)
}

// A Query says what to read from a log. A source need decode nothing else.
type Query struct {
	Signals []Signal

	// The other fields are for formats that do not say for themselves what their columns mean.

	Time     string        // the column of timestamps, or two as in "Date,Time", or "" for none
	TimeUnit time.Duration // the unit of timestamps that are plain numbers, or 0 if it is not known
	Key      string        // the column that tells several runs apart, or "" for none

	// NameColumn and ValueColumn are set for a long table, where each row names one signal and gives its value.
	NameColumn, ValueColumn string
}

// A Signal is one that a [Query] asks for. Two may have the same name, and then each gets its samples.
type Signal struct {
	// Name is the user's spelling. The source decides which other spellings of its own names it accepts.
	Name string
	As   Use

	// Optional says that the log may lack the signal. Otherwise a source that finds that it does
	// returns an [UnknownNameError], from Start or at the latest in place of io.EOF.
	Optional bool

	// Sparse says that records are expected to leave the signal out, so that this needs no warning.
	Sparse bool
}

// A Use says what the caller needs of a signal, for a format whose values have no type of their own.
type Use uint8

// The uses of a signal.
const (
	AsNumber   Use = iota // a number; any other value is an error
	AsText                // the text as written; a word such as NaN gives a missing sample that has that Text
	AsPresence            // only whether there is a value, so a number or a text will do
	AsFound               // a number if the value reads as one, and else a text
)

// Info is what a source says of all its records.
type Info struct {
	// Timed says that the records have times. Otherwise each record is one tick.
	Timed bool

	// Sparse says that each record is about some signals only, and the others keep their values.
	// Otherwise a record is a whole row, and a signal that it leaves out is missing.
	Sparse bool

	Order Order
	Clock Clock
}

// A Clock says what the times of a source's records count from.
type Clock uint8

// The clocks.
const (
	Elapsed   Clock = iota // a moment that the log does not name, such as the boot
	TimeOfDay              // midnight; they are written as hours, minutes and seconds, with no date
	Dated                  // the calendar; a date with no time zone is given as if in UTC
)

// An Order says how far the times of a source's records are sure not to run backwards.
type Order uint8

// The orders, from the weakest promise to the strongest.
const (
	AnyOrder        Order = iota // there is no promise
	InOrderBySignal              // the samples of each signal are in order, as with the topics of a flight log
	InOrder                      // all records are in order
)

// A Record is the samples that a log has at one position, all of one time.
//
// A record with no samples still shows that the log went on until its time. So a source that skips
// the records of unwanted signals ends with an empty record, at the time at which the log ends.
type Record struct {
	Time     time.Time // a time that has no date, such as that since boot, counts from 1970-01-01 UTC
	Position Position
	Key      string // the text in the column [Query.Key], or "" if there is none
	Samples  []Sample
}

// A Position is where a record starts in its log.
type Position struct {
	Line   int64 // counts from 1, and is 0 in a log that has no lines
	Offset int64 // in bytes, for a log that has no lines
}

// String returns "line 7" or "offset 4096".
func (p Position) String() string {
	if p.Line > 0 {
		return fmt.Sprintf("line %d", p.Line)
	}
	return fmt.Sprintf("offset %d", p.Offset)
}

// A Sample is what a record says of one signal.
type Sample struct {
	Signal int // an index into [Query.Signals]
	Kind   Kind

	// Number is the value of a sample of kind [Number]. For a float32, a source gives the float64
	// nearest to its shortest decimal form, so that a logged 0.1 equals the 0.1 of a requirement.
	Number float64

	// Text is the value of a sample of kind [Text]. One of kind [Missing]
	// may have here the word that stands for it in the log, such as NaN.
	Text string
}

// A Kind says which value a [Sample] has.
type Kind uint8

// The kinds of sample.
const (
	Missing Kind = iota // the log says that the signal has no value, as with NaN or null
	Number
	Text
)

// A Catalog is a [Source] that can tell which signals its log has, asked for or not.
type Catalog interface {
	// Names returns the names that the log has shown so far.
	Names() []string

	// Has reports whether a name, in any spelling that the source accepts, finds one of Names.
	Has(name string) bool

	// Complete reports whether Names will grow no more, as after the header of a table.
	Complete() bool
}

// A Warner is a [Source] that may have to assume something or leave something out.
type Warner interface {
	// Warnings returns one sentence for each kind of doubt so far, such as a log that is cut short.
	Warnings() []string
}
