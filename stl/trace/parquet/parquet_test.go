package parquet_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"testing"
	"time"

	library "github.com/parquet-go/parquet-go"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/parquet"
)

type row struct {
	Time  int64            `parquet:"time,timestamp(millisecond),delta"`
	Name  string           `parquet:"name,dict,zstd"`
	Price int64            `parquet:"price,decimal(2:9),snappy"`
	Maybe *float64         `parquet:"maybe,gzip"`
	Cells []float32        `parquet:"cells,list"`
	Tags  map[string]int32 `parquet:"tags"`
}

func write[Row any](rows ...Row) []byte {
	var file bytes.Buffer
	if err := library.Write(&file, rows, library.MaxRowsPerRowGroup(2)); err != nil {
		panic(err)
	}
	return file.Bytes()
}

func threeRows() []byte {
	return write(
		row{Time: 1, Name: "a", Price: 7, Cells: []float32{1, 0.1}},
		row{Time: 2, Name: "b", Price: -110, Maybe: new(float64), Tags: map[string]int32{"j": 4, "k": 5}},
		row{Time: 3, Name: "a", Cells: []float32{2}},
	)
}

// read returns each sample as its time in milliseconds, its key, its signal and its value.
func read(file []byte, query trace.Query, names ...string) (samples []string, err error) {
	query.Time = "time"
	for _, name := range names {
		query.Signals = append(query.Signals, trace.Signal{Name: name})
	}
	source := parquet.NewSource(bytes.NewBuffer(file))
	_, _ = source.Start(query) // Next repeats its error.
	for {
		r, err := source.Next()
		if errors.Is(err, io.EOF) {
			return samples, nil
		}
		if err != nil {
			return nil, err
		}
		for _, s := range r.Samples {
			samples = append(samples, fmt.Sprintf("%d%s %s=%v", r.Time.UnixMilli(), r.Key, names[s.Signal], s.Number))
		}
	}
}

func TestValues(t *testing.T) {
	samples, err := read(threeRows(), trace.Query{Key: "name"}, "price", "maybe", "cells[1]", "tags.k")
	require.NoError(t, err)
	require.Equal(t, []string{
		"1a price=0.07", "1a cells[1]=0.1", "2b price=-1.1", "2b maybe=0", "2b tags.k=5", "3a price=0",
	}, samples)
}

func TestLongTable(t *testing.T) {
	samples, err := read(threeRows(), trace.Query{NameColumn: "name", ValueColumn: "price"}, "a")
	require.NoError(t, err)
	require.Equal(t, []string{"1 a=0.07", "3 a=0"}, samples)
}

func TestRefusals(t *testing.T) {
	for want, file := range map[string][]byte{
		"cut short":      threeRows()[:300],
		"were joined":    append(threeRows(), threeRows()...),
		"backwards":      write(row{Time: 2}, row{Time: 1}),
		"no signal":      write(row{}),
		"past the limit": []byte("PAR1\xff\xff\xff\x7fPAR1"),
		"list of":        []byte("PAR1\x29\xfc\xff\xff\xff\x7f\x06\x00\x00\x00PAR1"),
	} {
		_, err := read(file, trace.Query{}, "tags.k")
		require.ErrorContains(t, err, want)
	}
}

type timeIn[T any] struct {
	Time T `parquet:"time"`
}

type timeOfDay struct {
	Time int32 `parquet:"time,time(millisecond)"`
}

func TestTheClockAndTheFirstTime(t *testing.T) {
	for _, test := range []struct {
		file  []byte
		clock trace.Clock
		first string
	}{
		{threeRows(), trace.Dated, "1970-01-01 00:00:00"},
		{write(timeIn[string]{"02/01/2026 10:00:00"}), trace.Dated, "2026-02-01 10:00:00"},
		{write(timeIn[string]{"10:00:01"}), trace.TimeOfDay, " 10:00:01"},
		{write(timeOfDay{Time: 61_000}), trace.TimeOfDay, " 00:01:01"},
		{write(timeIn[float64]{62}), trace.Elapsed, " 00:01:02"},
	} {
		source := parquet.NewSource(bytes.NewReader(test.file), parquet.WithDates("mdy"))
		info, err := source.Start(trace.Query{Time: "time"})
		require.NoError(t, err)
		require.Equal(t, test.clock, info.Clock, test.first)
		record, err := source.Next()
		require.NoError(t, err)
		require.Contains(t, record.Time.Format(time.DateTime), test.first)
		require.EqualValues(t, 1, record.Position.Line)
	}
}

func TestAChangedValueFailsItsChecksum(t *testing.T) {
	file := write(timeIn[string]{"2026-01-01"}, timeIn[string]{"2026-01-02"})
	file[bytes.Index(file, []byte("2026-01-02"))+9] = '3'
	_, err := read(file, trace.Query{})
	require.ErrorContains(t, err, "checksum")
	require.ErrorContains(t, err, "offset")
}

// longFile has so many rows, in pages of a few kilobytes.
func longFile(t testing.TB, rowCount int) []byte {
	rows := make([]row, rowCount)
	for i := range rows {
		rows[i] = row{Time: int64(i), Name: "a", Price: int64(i), Cells: []float32{1, 2}}
	}
	var file bytes.Buffer
	require.NoError(t, library.Write(&file, rows, library.PageBufferSize(16<<10)))
	return file.Bytes()
}

func drain(t testing.TB, file []byte) {
	source := parquet.NewSource(bytes.NewReader(file))
	_, err := source.Start(trace.Query{Time: "time", Signals: []trace.Signal{{Name: "price"}, {Name: "cells[1]"}}})
	for err == nil {
		_, err = source.Next()
	}
	require.ErrorIs(t, err, io.EOF)
}

func TestOnlyAPageAllocatesAndNotARow(t *testing.T) {
	const rowCount = 50_000
	file := longFile(t, rowCount)
	require.Less(t, testing.AllocsPerRun(1, func() { drain(t, file) }), rowCount/25.0)
}

func BenchmarkSource(b *testing.B) {
	const rowCount = 1_000_000
	file := longFile(b, rowCount)
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		drain(b, file)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*rowCount), "ns/row")
}

func FuzzSource(f *testing.F) {
	f.Add(threeRows())
	f.Fuzz(func(t *testing.T, file []byte) {
		for _, names := range [][]string{nil, {"price", "maybe", "cells[1]", "tags.k"}} {
			if _, err := read(file, trace.Query{Key: "name"}, names...); err != nil {
				require.NotContains(t, err.Error(), "\x1b")
			}
		}
	})
}
