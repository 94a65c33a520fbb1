package mcap_test

import (
	"bytes"
	"fmt"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/mcap"
)

func Example() {
	log := file(channel(1, "/robot/battery", "json", ""), message(1, 2e9, `{"cells": [3.7, 3.6]}`))

	source := trace.Open(bytes.NewReader(log), []trace.Format{mcap.Format})
	if _, err := source.Start(trace.Query{Signals: []trace.Signal{{Name: "robot.battery.cells[1]"}}}); err != nil {
		panic(err)
	}
	record, err := source.Next()
	if err != nil {
		panic(err)
	}
	fmt.Println(record.Time.Unix(), record.Samples[0].Number)
	// Output: 2 3.6
}
