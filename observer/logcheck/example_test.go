package logcheck_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"
	"time"

	"github.com/tristl/tristl/observer/logcheck"
)

func Example() {
	const spec = "require cool: always temp < 30"
	oven := logcheck.Reader("oven.csv", strings.NewReader("temp\n20\n35\n21\n"))
	report, err := logcheck.Run(context.Background(), spec, []logcheck.Log{oven})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(report.Err())
	if err := report.WriteText(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// oven.csv: cool is violated at tick 1
	// cool: violated
	//   always temp < 30
	//   TFT
	//   1 violation; worst margin -5 at tick 1
	//   first at tick 1 (line 3), known at once:
	//     temp < 30  is false at tick 1 (line 3): temp = 35
	//
	// oven.csv, 3 ticks: 1 violated
}

func ExampleWithKey() {
	const spec = "period 1s\nrequire cool: always temp < 30"
	ovens := logcheck.Reader("ovens.csv", strings.NewReader("t,id,temp\n0,a,20\n0,b,25\n1,a,21\n1,b,35\n"))
	report, err := logcheck.Run(context.Background(), spec, []logcheck.Log{ovens},
		logcheck.WithTime("t", time.Second), logcheck.WithKey("id"))
	if err != nil {
		log.Fatal(err)
	}
	for _, key := range report.Keys() {
		fmt.Println(key, report.ResultsOf(key)[0].Outcome)
	}
	// Output:
	// a held
	// b violated
}
