package merge

import (
	"slices"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

// A direction follows how time runs in one log, as it is read for a sort.
//
// Sparse rows often come in blocks, one signal after another. So time may go back
// where a signal has its first sample. Any other step back may mean that the clock was set back,
// or that a time of day has passed midnight, and then a sort would put the rows in a wrong order.
type direction struct {
	logs *source.Set
	keys map[int]*keyDirection

	previousAt time.Duration // This is the time of the last row, of any key.

	forwards bool           // Some row, not the first of its key, is later than the last row or the last of its key.
	stepBack *DisorderError // This is the first step back that starts no block, or nil.
	midnight *DisorderError // This is the first such step that may be midnight, or nil.

	// blockAtMidnight is the first start of a block that may be midnight too, or nil.
	blockAtMidnight *DisorderError
}

// A keyDirection has the times of one key so far.
type keyDirection struct {
	previous rowStamp
	blockEnd rowStamp // This is the latest row of the current block.

	// signals has the signals that have had a sample, in order, and lastSamples the last of each.
	signals     []int
	lastSamples []rowStamp
}

// seriesSize is about the bytes that a direction keeps of one signal under one key.
const seriesSize = 48

// add takes the next row, which must have a key. It returns how many bytes the direction has grown by.
func (d *direction) add(row *source.Row) (bytes int64) {
	key := d.keys[row.Key]
	if key == nil {
		key = &keyDirection{previous: noStamp, blockEnd: noStamp}
		d.keys[row.Key] = key
	} else if row.At > min(key.previous.at, d.previousAt) {
		d.forwards = true
	}
	key.previous.set(row)
	d.previousAt = row.At

	known := len(key.signals)
	later, startsBlock := key.addSamples(row)
	if !d.logs.Info().Sparse {
		later = key.blockEnd // Whole rows do not come in blocks.
		startsBlock = false
	}
	switch {
	case startsBlock && row.At < key.blockEnd.at:
		if d.blockAtMidnight == nil && mayBeMidnight(d.logs, key.blockEnd.at-row.At) {
			d.blockAtMidnight = disorderError(d.logs, row, key.blockEnd)
		}
		key.blockEnd.set(row)
	case row.At < later.at:
		d.addStepBack(row, later)
		key.blockEnd.set(row) // The next step is measured from here.
	case row.At > key.blockEnd.at:
		key.blockEnd.set(row)
	}
	return int64(len(key.signals)-known) * seriesSize
}

// addSamples notes the samples of a row. It returns the latest row that this one should
// not be before, and whether the row has samples that are all the first of their signals.
func (k *keyDirection) addSamples(row *source.Row) (later rowStamp, allFirst bool) {
	if len(row.Samples) == 0 {
		return noStamp, false // The row may be of any block.
	}
	later = k.blockEnd
	allFirst = true
	for _, sample := range row.Samples {
		i, found := slices.BinarySearch(k.signals, sample.Signal)
		if !found {
			k.signals = slices.Insert(k.signals, i, sample.Signal)
			k.lastSamples = slices.Insert(k.lastSamples, i, noStamp)
		}
		allFirst = allFirst && !found
		if k.lastSamples[i].at > later.at {
			later = k.lastSamples[i]
		}
		k.lastSamples[i].set(row)
	}
	return later, allFirst
}

func (d *direction) addStepBack(row *source.Row, later rowStamp) {
	if d.stepBack == nil {
		d.stepBack = disorderError(d.logs, row, later)
	}
	if d.midnight == nil && mayBeMidnight(d.logs, later.at-row.At) {
		d.midnight = disorderError(d.logs, row, later)
	}
}

// isNewestFirst reports whether time has run backwards, and never forwards.
func (d *direction) isNewestFirst() bool { return d.stepBack != nil && !d.forwards }
