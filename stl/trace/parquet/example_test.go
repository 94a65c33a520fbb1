package parquet_test

import (
	"bytes"
	"fmt"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/parquet"
)

func Example() {
	file := write(row{Time: 2000, Cells: []float32{3.7, 3.6}})

	source := trace.Open(bytes.NewReader(file), []trace.Format{parquet.Format})
	if _, err := source.Start(trace.Query{Time: "time", Signals: []trace.Signal{{Name: "cells[1]"}}}); err != nil {
		panic(err)
	}
	record, err := source.Next()
	if err != nil {
		panic(err)
	}
	fmt.Println(record.Time.Unix(), record.Samples[0].Number)
	// Output: 2 3.6
}
