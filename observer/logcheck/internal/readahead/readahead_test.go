package readahead

import (
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/logcheck/internal/source"
	"github.com/tristl/tristl/stl/trace"
)

// A streamFunc is a stream that calls a function for each row.
type streamFunc func() (*source.Row, error)

func (f streamFunc) Next() (*source.Row, error) { return f() }

// randomRows gives so many rows and then an error. Like a reader, it uses one row again and again.
func randomRows(count, mostSamples int, end error) source.Stream {
	random := rand.New(rand.NewPCG(1, 1))
	var row source.Row
	return streamFunc(func() (*source.Row, error) {
		if count == 0 {
			return nil, end
		}
		count--
		row = source.Row{
			At:       time.Duration(random.Int64()),
			Log:      random.IntN(9),
			Position: trace.Position{Line: random.Int64(), Offset: random.Int64()},
			Key:      source.NoKey + random.IntN(9),
			Samples:  row.Samples[:0],
			Complete: random.IntN(2) == 0,
		}
		for signal := range random.IntN(mostSamples + 1) {
			if !row.Complete {
				signal = random.IntN(99)
			}
			text := []string{"", "", "on", "off"}[random.IntN(4)]
			row.Samples = append(row.Samples, source.Sample{Signal: signal, Number: random.Float64(), Text: text})
		}
		return &row, nil
	})
}

// collect returns copies of the rows of a stream, and what ended them.
func collect(stream source.Stream) (rows []source.Row, end error) {
	for {
		row, err := stream.Next()
		if err != nil {
			return rows, err
		}
		rows = append(rows, *row)
		rows[len(rows)-1].Samples = slices.Concat(row.Samples)
	}
}

func TestTheConsumerGetsEveryRowAndThenTheError(t *testing.T) {
	fault := errors.New("a fault")
	for _, c := range []struct{ rows, mostSamples int }{
		{rows: 0}, {rows: blockRows - 1}, {rows: blockRows}, {rows: 3 * blockCount * blockRows, mostSamples: 2},
		{rows: 3000, mostSamples: 60}, {rows: 8, mostSamples: 2 * blockSamples},
	} {
		want, _ := collect(randomRows(c.rows, c.mostSamples, fault))
		var got []source.Row
		stoppedEarly, err := Feed(randomRows(c.rows, c.mostSamples, fault), func(rows source.Stream) (end error) {
			got, end = collect(rows)
			return end
		})
		assert.Same(t, fault, err)
		assert.False(t, stoppedEarly)
		assert.Equal(t, want, got)
	}
}

func TestAConsumerThatStopsEndsTheReading(t *testing.T) {
	refusal := errors.New("a refusal")
	for name, c := range map[string]struct {
		samples  []source.Sample
		mostRows int // in one block
	}{
		"empty rows": {mostRows: blockRows},
		"wide rows":  {samples: make([]source.Sample, blockSamples/2), mostRows: 2},
		"long texts": {samples: []source.Sample{{Text: strings.Repeat("x", blockTextBytes)}}, mostRows: 1},
	} {
		read := 0
		endless := streamFunc(func() (*source.Row, error) {
			read++
			return &source.Row{Samples: c.samples}, nil
		})
		stoppedEarly, err := Feed(endless, func(rows source.Stream) error {
			_, err := rows.Next()
			return errors.Join(err, refusal)
		})
		assert.ErrorIs(t, err, refusal, name)
		assert.True(t, stoppedEarly, name)
		assert.LessOrEqual(t, read, (blockCount+1)*c.mostRows, name)
	}
}

func TestAPanicOfTheReaderReachesTheCallerOnceTheConsumerHasEnded(t *testing.T) {
	var end error
	require.PanicsWithValue(t, "the reader", func() {
		_, _ = Feed(streamFunc(func() (*source.Row, error) { panic("the reader") }), func(rows source.Stream) error {
			_, end = collect(rows)
			return end
		})
	})
	assert.Error(t, end)
	assert.NotErrorIs(t, end, io.EOF)
}
