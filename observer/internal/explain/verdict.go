package explain

import "github.com/tristl/tristl/kleene"

// An AtomVerdict is the verdict of a comparison at a tick, as a kleene.Value. If
// several samples shared the tick and disagreed, it is [Mixed], plus the bit of
// each verdict that they gave.
type AtomVerdict uint8

// Mixed marks an AtomVerdict of samples that disagreed. It counts as Unknown,
// except to a formula that is judged on each sample.
const Mixed AtomVerdict = 4

// countsAs reports whether the verdict counts as True, or as False.
func (a AtomVerdict) countsAs(verdict kleene.Value, eachSample bool) bool {
	if eachSample {
		return a&AtomVerdict(verdict) != 0
	}
	return a == AtomVerdict(verdict)
}

// A change is stored as one number: its tick, with the new verdict in the lowest verdictBits.
const (
	verdictBits = 3
	verdictMask = 1<<verdictBits - 1
)

func packChange(tick int64, verdict AtomVerdict) int64 { return tick<<verdictBits | int64(verdict) }

func unpackChange(stamp int64) (tick int64, verdict AtomVerdict) {
	return stamp >> verdictBits, AtomVerdict(stamp & verdictMask)
}
