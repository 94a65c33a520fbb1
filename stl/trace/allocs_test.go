package trace

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// A log for these tests has twice so many rows. The first half lets the buffers grow to their size.
const countedRows = 1000

// countAllocs returns how many allocations the second half of a log takes. The runtime now and then
// allocates in the background, and that is counted too, so this is the least of several attempts.
func countAllocs(open func() (readRow func())) float64 {
	attempt := func() float64 {
		readRow := open()
		return testing.AllocsPerRun(1, func() {
			for range countedRows {
				readRow()
			}
		})
	}
	return min(attempt(), attempt(), attempt())
}

func TestTicksDoNotAllocate(t *testing.T) {
	for _, w := range workloads {
		log := w.log(2 * countedRows)
		open := func() func() {
			reader := w.open(t, log)
			return func() {
				if _, err := reader.Read(); err != nil {
					t.Fatal(err)
				}
			}
		}
		assert.Zero(t, countAllocs(open), w.name)
	}
}

func TestRowsAndRecordsDoNotAllocate(t *testing.T) {
	for _, w := range rowWorkloads {
		log := w.log(2 * countedRows)
		assert.Zero(t, countAllocs(func() func() { return rowReader(t, log, w.columns) }), "rows of %s", w.name)
		assert.Zero(t, countAllocs(func() func() { return recordReader(t, log, w.columns) }), "records of %s", w.name)
	}
}
