package readahead

import (
	"slices"
	"time"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl/trace"
)

// A block is full once it has so many rows, samples or bytes of text. That is some hundred microseconds
// of work, which is long beside the time it takes to wake a core, and short beside a whole check.
const (
	blockRows      = 1 << 10
	blockSamples   = 1 << 13
	blockTextBytes = 1 << 18
)

// A block has copies of some consecutive rows. They are packed, since each byte must go from one core to another.
type block struct {
	rows    []packedRow
	samples []packedSample // They are those of all rows, in order.
	texts   []string       // They are those of all samples that have one, in order.
	end     error          // It follows these rows. It is nil if more rows do.
}

// A packedRow is a [source.Row] without its samples.
type packedRow struct {
	at          time.Duration
	position    trace.Position
	log, key    int32
	sampleCount int32
	complete    bool
}

// A packedSample is a [source.Sample] without its text.
type packedSample struct {
	number  float64
	signal  int32
	hasText bool
}

func newBlock() *block {
	return &block{rows: make([]packedRow, 0, blockRows), samples: make([]packedSample, 0, blockSamples)}
}

// fill replaces the rows of the block with the next ones of a stream.
func (b *block) fill(from source.Stream) {
	clear(b.texts)
	*b = block{rows: b.rows[:0], samples: b.samples[:0], texts: b.texts[:0]}
	textBytes := 0
	for len(b.rows) < blockRows && len(b.samples) < blockSamples && textBytes < blockTextBytes {
		row, err := from.Next()
		if err != nil {
			b.end = err
			return
		}
		textBytes += b.add(row)
	}
}

// add appends a row, and returns the bytes of its texts.
// Each element is filled in where it lies, which is much faster than copying one that was just written.
func (b *block) add(row *source.Row) (textBytes int) {
	packed := &extend(&b.rows, 1)[0]
	packed.at = row.At
	packed.position = row.Position
	packed.log = int32(row.Log)
	packed.key = int32(row.Key)
	packed.sampleCount = int32(len(row.Samples))
	packed.complete = row.Complete

	samples := row.Samples
	added := extend(&b.samples, len(samples))
	for i := range samples {
		sample := &samples[i]
		added[i].number = sample.Number
		added[i].signal = int32(sample.Signal)
		added[i].hasText = sample.Text != ""
		if sample.Text != "" {
			b.texts = append(b.texts, sample.Text)
			textBytes += len(sample.Text)
		}
	}
	return textBytes
}

// extend lengthens a slice by n elements, and returns those. They are not cleared.
func extend[E any](s *[]E, n int) []E {
	old := len(*s)
	*s = slices.Grow(*s, n)[:old+n]
	return (*s)[old:]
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

	taken := b.samples[:packed.sampleCount]
	b.samples = b.samples[len(taken):]
	samples := slices.Grow(row.Samples[:0], len(taken))[:len(taken)]
	for i := range taken {
		sample := &samples[i]
		sample.Signal = int(taken[i].signal)
		sample.Number = taken[i].number
		if taken[i].hasText {
			sample.Text = b.texts[0]
			b.texts = b.texts[1:]
		} else {
			sample.Text = ""
		}
	}
	row.Samples = samples
}
