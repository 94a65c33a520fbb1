package resample

import "time"

// A RowCounter sorts the samples of one signal that have the same time into rows.
// At one time, the n-th sample of each signal belongs to the n-th row.
// The samples must come in the order of their times. The zero value has seen none.
type RowCounter struct {
	at    time.Duration // This is the time of the newest sample.
	count int32         // So many samples have had that time.
}

// Add counts a sample, and returns its row. The first row of a time is 0.
func (c *RowCounter) Add(at time.Duration) int32 {
	row := c.nextRow(at)
	c.at = at
	c.count = row + 1
	return row
}

// nextRow returns the row that one more sample at a time would belong to.
func (c *RowCounter) nextRow(at time.Duration) int32 {
	if c.at != at {
		return 0
	}
	return c.count
}

// Align prepares for samples that must be judged together, such as the cells of
// one row of a table. It takes the counters of their signals.
//
// If earlier rows of the same time left a signal out, its next sample would fall
// into one of those rows, and a limit that the new row breaks could pass. So Align
// calls fill(i) once for each row that the signal of counters[i] lacks, and counts
// that row. The caller must then put a sample with the value that the signal has there anyway.
func Align(at time.Duration, counters []*RowCounter, fill func(i int) error) error {
	var row int32
	for _, counter := range counters {
		row = max(row, counter.nextRow(at))
	}
	for i, counter := range counters {
		for counter.nextRow(at) < row {
			if err := fill(i); err != nil {
				return err
			}
			counter.Add(at)
		}
	}
	return nil
}
