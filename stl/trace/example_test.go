package trace_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"
	"time"

	"github.com/tristl/tristl/stl/trace"
)

func Example() {
	const saved = `Drop test 7
Alt;Gear;Note
12,5;off;released
;off;
0,25;on;"down; locked"
`
	reader, err := trace.NewReader(strings.NewReader(saved), []string{"alt", "gear"})
	if err != nil {
		log.Fatal(err)
	}
	for {
		tick, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("line", reader.Line(), tick)
	}
	// Output:
	// line 3 [12.5 0]
	// line 4 [NaN 0]
	// line 5 [0.25 1]
}

func ExampleWithTime() {
	const saved = `{"ms": 1000, "gps": {"alt": 9}}
{"ms": 1021, "gps": {"alt": 8}}
{"ms": 1024, "gps": {"alt": 7}}
{"ms": 1059, "gps": {"alt": 6}}
`
	reader, err := trace.NewReader(strings.NewReader(saved), []string{"gps.alt"},
		trace.WithTime("ms", 20*time.Millisecond), trace.WithTimeUnit(time.Millisecond))
	if err != nil {
		log.Fatal(err)
	}
	for {
		tick, err := reader.Read()
		if err != nil {
			fmt.Println(err)
			break
		}
		fmt.Println(tick)
	}
	fmt.Println(reader.Warnings()[0])
	// Output:
	// [9]
	// [8]
	// [7]
	// [6]
	// EOF
	// 1 row shared a tick with an earlier row, at line 3: a tick takes only its first row; check the period (WithTime) and the unit (WithTimeUnit)
}

func ExampleNewReader_unknownColumn() {
	_, err := trace.NewReader(strings.NewReader("time,altitude\n0,12.5\n"), []string{"altitdue"})
	fmt.Println(err)
	// Output: line 1: no column "altitdue"; did you mean "altitude"?
}

func ExampleRows() {
	const saved = `t,name,value
0.5,mode,RUN
0,temp,21.5
1,temp,
`
	const name, value = 0, 1
	rows, err := trace.NewRows(strings.NewReader(saved), "t",
		[]trace.Column{{Name: "name", Text: true}, {Name: "value", Text: true}},
		trace.WithTimeUnit(time.Second), trace.WithAnyOrder())
	if err != nil {
		log.Fatal(err)
	}
	for err = rows.Next(); err == nil; err = rows.Next() {
		at := rows.Time().Format("05.0")
		switch {
		case rows.Empty(value):
			fmt.Println(at, "no sample")
		case rows.Text(name) == "mode":
			fmt.Println(at, "mode is", rows.Text(value))
		default:
			temp, err := rows.Number(value)
			fmt.Println(at, "temp is", temp, err)
		}
	}
	fmt.Println(err)
	// Output:
	// 00.5 mode is RUN
	// 00.0 temp is 21.5 <nil>
	// 01.0 no sample
	// EOF
}
