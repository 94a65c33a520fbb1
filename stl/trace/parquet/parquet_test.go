package parquet_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"testing"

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

func write(rows ...row) []byte {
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
		"backwards":      write(row{Time: 2}, row{Time: 1}),
		"no signal":      write(row{}),
		"past the limit": []byte("PAR1\xff\xff\xff\x7fPAR1"),
		"list of":        []byte("PAR1\x29\xfc\xff\xff\xff\x7f\x06\x00\x00\x00PAR1"),
	} {
		_, err := read(file, trace.Query{}, "tags.k")
		require.ErrorContains(t, err, want)
	}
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
