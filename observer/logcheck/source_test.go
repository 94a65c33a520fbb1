package logcheck

import (
	"context"
	"io"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/stl/trace"
)

// A recordList is a source as a user might write one. Its signals are numbered in the order of their names.
type recordList struct {
	info    trace.Info
	records []trace.Record
}

func (l *recordList) Start(trace.Query) (trace.Info, error) { return l.info, nil }

func (l *recordList) Next() (*trace.Record, error) {
	if len(l.records) == 0 {
		return nil, io.EOF
	}
	record := &l.records[0]
	l.records = l.records[1:]
	return record, nil
}

func sourceOf(info trace.Info, records ...trace.Record) []Log {
	return []Log{Source("source", &recordList{info: info, records: records})}
}

func recordAt(second int64, samples ...trace.Sample) trace.Record {
	return trace.Record{Time: time.Unix(second, 0), Samples: samples}
}

func number(signal int, value float64) trace.Sample {
	return trace.Sample{Signal: signal, Kind: trace.Number, Number: value}
}

func TestTheSourceSaysWhetherItsRowsAreSparse(t *testing.T) {
	for sparse, want := range map[bool]string{false: "TUF", true: "TTF"} {
		logs := sourceOf(trace.Info{Timed: true, Sparse: sparse, Order: trace.InOrder},
			recordAt(0, number(0, 1), number(1, 5)), recordAt(1, number(0, 2)), recordAt(2, number(1, 3), number(0, 4)))
		got := checkAll("period 1s\nrequire r: always x < y", logs)
		assert.Equal(t, want, got.json(t).Requirements[0].Ribbon, "sparse: %v", sparse)
	}
}

func TestASourceWithTimesNeedsNoOptionAndIsSorted(t *testing.T) {
	for _, spec := range []string{"require r: always x < 5", "require r: always once[0,0s] x < 5"} {
		logs := sourceOf(trace.Info{Timed: true, Sparse: true},
			recordAt(2, number(0, 9)), recordAt(0, number(0, 1)), recordAt(1, number(0, 1)), recordAt(3, number(0, 1)))
		got := checkAll(spec, logs)
		assert.Equal(t, "TTFT", got.json(t).Requirements[0].Ribbon, spec)
		assert.Contains(t, got.text(), "4 ticks of 1s")
	}
}

func TestASourceWithNoTimesHasARecordForEachTick(t *testing.T) {
	logs := sourceOf(trace.Info{},
		recordAt(0, number(1, 5), number(0, 1)), recordAt(0, number(0, 1), trace.Sample{Signal: 1}),
		recordAt(0, number(1, 1), number(0, 5)))
	assert.Equal(t, "TUF", checkAll("require r: always x < y", logs).json(t).Requirements[0].Ribbon)

	got := checkAll("require r: always[0,1s] x", sourceOf(trace.Info{}, recordAt(0, number(0, 1))))
	assert.Contains(t, got.err, "or use WithPeriod")
}

func TestAFaultySourceIsAnError(t *testing.T) {
	timed := trace.Info{Timed: true, Order: trace.InOrder}
	for says, logs := range map[string][]Log{
		"no records":          sourceOf(timed),
		"was not asked for":   sourceOf(timed, recordAt(0, number(1, 1))),
		`"x" is a text here`:  sourceOf(timed, recordAt(0, trace.Sample{Kind: trace.Text, Text: "high"})),
		"time runs backwards": sourceOf(timed, recordAt(1, number(0, 1)), recordAt(0, number(0, 1))),
		`two samples of "x"`:  sourceOf(trace.Info{}, recordAt(0, number(0, 9), number(0, 1))),
	} {
		assert.Contains(t, checkAll("period 1s\n"+lowSpec, logs).err, says)
	}

	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	_, err := Run(ctx, lowSpec, sourceOf(trace.Info{}, recordAt(0, number(0, 1)), recordAt(0, number(0, 1))))
	assert.ErrorIs(t, err, context.Canceled)
}
