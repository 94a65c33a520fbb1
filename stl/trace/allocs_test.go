package trace

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

const (
	rowsPerBatch = 1000
	batches      = 4
	logRows      = (1 + batches) * rowsPerBatch // The first batch lets the buffers grow to their size.
)

// allocsPerBatch counts allocations for a whole batch of rows, so that one in a thousand rows is not rounded away.
func allocsPerBatch(readRow func()) float64 {
	return testing.AllocsPerRun(batches, func() {
		for range rowsPerBatch {
			readRow()
		}
	})
}

func TestTicksDoNotAllocate(t *testing.T) {
	for _, w := range workloads {
		reader := w.open(t, w.log(logRows))
		readTick := func() {
			if _, err := reader.Read(); err != nil {
				t.Fatal(err)
			}
		}
		assert.Zero(t, allocsPerBatch(readTick), w.name)
	}
}

func TestRowsAndRecordsDoNotAllocate(t *testing.T) {
	for _, w := range rowWorkloads {
		log := w.log(logRows)
		assert.Zero(t, allocsPerBatch(rowReader(t, log, w.columns)), "rows of %s", w.name)
		assert.Zero(t, allocsPerBatch(recordReader(t, log, w.columns)), "records of %s", w.name)
	}
}
