package readahead

import (
	"slices"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl/trace"
)

// A block is full once it has so many rows, samples or bytes of text. That is under a millisecond
// of reading, which is long beside the time it takes to wake a core, and short beside a whole check.
const (
	blockRows      = 1 << 11
	blockSamples   = 1 << 15
	blockTextBytes = 1 << 18
)

// A block has copies of some consecutive rows. They are packed, since each byte must go from one core to another.
type block struct {
	rows    []packedRow
	numbers []float64 // There is one for each sample of each row.
	labels  []label   // There is one for each sample of a row that has labels.
	end     error     // It follows these rows. It is nil if more rows do.
}

// A packedRow is a [source.Row] without its samples.
type packedRow struct {
	at          time.Duration
	position    trace.Position
	log, key    int32
	sampleCount int32
	complete    bool
	hasLabels   bool // A complete row with no text needs none.
}

// A label is a [source.Sample] without its number.
type label struct {
	signal int
	text   string
}

// fill replaces the rows of the block with the next ones of a stream.
func (b *block) fill(from source.Stream) {
	b.empty()
	textBytes := 0
	for len(b.rows) < blockRows && len(b.numbers) < blockSamples && textBytes < blockTextBytes {
		row, err := from.Next()
		if err != nil {
			b.end = err
			return
		}
		textBytes += b.add(row)
	}
}

// empty removes the rows, and keeps their room.
func (b *block) empty() {
	clear(b.labels) // Their texts can then be collected.
	*b = block{rows: b.rows[:0], numbers: b.numbers[:0], labels: b.labels[:0]}
}

// copyFrom makes the block a copy of another.
func (b *block) copyFrom(other *block) {
	b.empty()
	b.rows = append(b.rows, other.rows...)
	b.numbers = append(b.numbers, other.numbers...)
	b.labels = append(b.labels, other.labels...)
	b.end = other.end
}

// add appends a row, and returns the bytes of its texts.
// Each element is filled in where it lies, which is much faster than copying one that was just written.
func (b *block) add(row *source.Row) (textBytes int) {
	samples := row.Samples
	numbers := extend(&b.numbers, len(samples))
	for i := range numbers {
		numbers[i] = samples[i].Number
		textBytes += len(samples[i].Text)
	}

	packed := &extend(&b.rows, 1)[0]
	packed.at = row.At
	packed.position = row.Position
	packed.log = int32(row.Log)
	packed.key = int32(row.Key)
	packed.sampleCount = int32(len(samples))
	packed.complete = row.Complete
	packed.hasLabels = !row.Complete || textBytes > 0
	if packed.hasLabels {
		labels := extend(&b.labels, len(samples))
		for i := range labels {
			labels[i].signal = samples[i].Signal
			labels[i].text = samples[i].Text
		}
	}
	return textBytes
}

// extend lengthens a slice by n elements, and returns those. They are not cleared.
func extend[E any](s *[]E, n int) []E {
	old := len(*s)
	if old+n > cap(*s) {
		*s = slices.Grow(*s, max(n, old))
	}
	*s = (*s)[:old+n]
	return (*s)[old:][:n]
}

// takeFirst removes the first row of the block, and unpacks it. The row's own samples are used again.
func (b *block) takeFirst(row *source.Row) {
	packed := &b.rows[0]
	b.rows = b.rows[1:]
	row.At = packed.at
	row.Position = packed.position
	row.Log = int(packed.log)
	row.Key = int(packed.key)
	row.Complete = packed.complete

	row.Samples = row.Samples[:0]
	samples := extend(&row.Samples, int(packed.sampleCount))
	for i, number := range b.numbers[:len(samples)] {
		samples[i].Signal = i
		samples[i].Number = number
		samples[i].Text = ""
	}
	b.numbers = b.numbers[len(samples):]
	if packed.hasLabels {
		for i, label := range b.labels[:len(samples)] {
			samples[i].Signal = label.signal
			samples[i].Text = label.text
		}
		b.labels = b.labels[len(samples):]
	}
}
