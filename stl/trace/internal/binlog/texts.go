package binlog

import (
	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// maxCachedBytes bounds the texts of one log that are remembered.
const maxCachedBytes = 1 << 20

// Texts makes the samples of text of one log.
type Texts struct {
	text.Cache
	numbers *cell.Numbers
	newest  []trace.Sample // by signal; a text mostly repeats, and then needs no second look
}

// NewTexts is for a query of so many signals. The numbers know which texts stand for a missing sample.
func NewTexts(signalCount int, numbers *cell.Numbers) Texts {
	newest := make([]trace.Sample, signalCount)
	for signal := range newest {
		newest[signal] = trace.Sample{Signal: signal, Kind: trace.Missing} // This is the sample of the empty text.
	}
	return Texts{Cache: text.NewCache(maxCachedBytes), numbers: numbers, newest: newest}
}

// Sample returns the sample for a text of a signal. If that is a word such as NaN, the sample is missing and keeps it.
func (t *Texts) Sample(signal int, stored []byte) trace.Sample {
	sample := &t.newest[signal]
	if sample.Text != string(stored) {
		sample.Text = t.String(stored)
		sample.Kind = trace.Text
		if t.numbers.SaysMissing(text.Trim(stored)) {
			sample.Kind = trace.Missing
		}
	}
	return *sample
}
