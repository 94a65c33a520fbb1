package ulog_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/ulog"
)

func Example() {
	source := ulog.NewSource(bytes.NewReader(shortFlight())) // or an open file
	query := trace.Query{Signals: []trace.Signal{{Name: "battery_status.voltage_v"}}}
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
	// [battery_status.timestamp battery_status.voltage_v]
}

// shortFlight returns a log with two messages of a battery.
func shortFlight() []byte {
	f := newFile(20).format("battery_status:uint64_t timestamp;float voltage_v;").subscribe(0, "battery_status", 0)
	return f.data(0, 20, float32(16.8)).data(0, 20.5, float32(16.7))
}
