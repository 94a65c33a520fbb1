package trace_test

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"log"
	"strings"
	"time"

	"github.com/tristl/tristl/stl/trace"
)

// A voltLog reads a made-up format. After the magic VOLT, each record has two bytes of
// milliseconds and two of millivolts.
type voltLog struct {
	input  io.Reader
	record trace.Record
}

func (v *voltLog) Start(q trace.Query) (trace.Info, error) {
	for i, signal := range q.Signals {
		if signal.Name == "volts" {
			v.record.Samples = append(v.record.Samples, trace.Sample{Signal: i, Kind: trace.Number})
		} else if !signal.Optional {
			return trace.Info{}, &trace.UnknownNameError{Name: signal.Name, Known: []string{"volts"}}
		}
	}
	_, err := io.CopyN(io.Discard, v.input, int64(len("VOLT")))
	return trace.Info{Timed: true}, err
}

func (v *voltLog) Next() (*trace.Record, error) {
	v.record.Position.Offset += 4
	var fields struct{ Milliseconds, Millivolts uint16 }
	err := binary.Read(v.input, binary.BigEndian, &fields)
	if errors.Is(err, io.EOF) {
		return nil, io.EOF
	}
	if err != nil {
		return nil, fmt.Errorf("%v: %w", v.record.Position, err)
	}
	v.record.Time = time.UnixMilli(int64(fields.Milliseconds))
	for i := range v.record.Samples {
		v.record.Samples[i].Number = float64(fields.Millivolts) / 1000
	}
	return &v.record, nil
}

// The same code reads a format of one's own, and text.
func ExampleSource() {
	formats := []trace.Format{
		{Name: "volt log", Magic: "VOLT", Open: func(r io.Reader) trace.Source { return &voltLog{input: r} }},
	}
	query := trace.Query{Signals: []trace.Signal{{Name: "volts"}}, Time: "ms", TimeUnit: time.Millisecond}
	for _, saved := range []string{"VOLT\x00\x0a\x30\xd4", "ms,volts\n10,12.5\n"} {
		source := trace.Open(strings.NewReader(saved), formats)
		if _, err := source.Start(query); err != nil {
			log.Fatal(err)
		}
		record, err := source.Next()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(record.Position, record.Time.UnixMilli(), record.Samples[0].Number)
	}
	// Output:
	// offset 4 10 12.5
	// line 2 10 12.5
}
