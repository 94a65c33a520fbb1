package dataflash_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/dataflash"
)

func Example() {
	source := dataflash.NewSource(bytes.NewReader(shortFlight())) // or an open file
	query := trace.Query{Signals: []trace.Signal{{Name: "BAT.Volt"}}}
	if _, err := source.Start(query); err != nil {
		log.Fatal(err)
	}
	for {
		record, err := source.Next()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		for _, sample := range record.Samples {
			fmt.Println(record.Time.UnixMilli(), "ms after boot:", sample.Number)
		}
	}
	fmt.Println(source.(trace.Catalog).Names())
	// Output:
	// 20000 ms after boot: 16.8
	// 20500 ms after boot: 16.7
	// [FMT.Type FMT.Length FMT.Name FMT.Format FMT.Columns BAT.TimeUS BAT.Volt]
}

// shortFlight returns a log with two messages of a battery.
func shortFlight() []byte {
	f := file{}.define(1, 12, "BAT", "Qf", "TimeUS,Volt")
	return f.message(1, micros(20), float32(16.8)).message(1, micros(20.5), float32(16.7))
}
