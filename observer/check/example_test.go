package check_test

import (
	"fmt"
	"log"
	"log/slog"
	"os"
	"time"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

type Lift struct {
	Speed float64 `stl:"speed"`
	Door  string  `stl:"door"`
	Call  bool    `stl:"call"`
}

const liftSpec = `
period 100ms
require doors_shut:   always (speed > 0 -> door == "SHUT")
require answers_call: always (call -> eventually[0,200ms] door == "OPEN")`

func newLiftSuite(opts ...check.Option) *check.Suite[Lift] {
	spec, err := stl.ParseSpec(liftSpec)
	if err != nil {
		log.Fatal(err)
	}
	signals, err := observer.Fields[Lift]()
	if err != nil {
		log.Fatal(err)
	}
	suite, err := check.New(spec, signals, opts...)
	if err != nil {
		log.Fatal(err)
	}
	return suite
}

func Example() {
	suite := newLiftSuite()
	for _, lift := range []Lift{{0, "SHUT", true}, {1, "SHUT", false}, {0, "OPEN", false}, {0.5, "OPEN", false}} {
		for _, v := range suite.Step(lift) {
			fmt.Println(suite.Explain(v))
		}
	}
	for _, r := range suite.Results() {
		fmt.Println(r.Requirement, r.Outcome)
	}
	// Output:
	// doors_shut is violated at tick 3 (300ms)
	//   speed > 0 -> door == "SHUT" is false at tick 3
	//   ├ speed > 0 is true at tick 3: speed = 0.5
	//   └ door == "SHUT" is false at tick 3: door = "OPEN"
	// doors_shut violated
	// answers_call held
}

func ExampleSuite_Err() {
	suite := newLiftSuite()
	for range 10 {
		suite.Step(Lift{Speed: 1}) // the door's sensor is dead
	}
	fmt.Println(suite.Err())
	// Output: doors_shut is undecided: missing samples leave 10 ticks in doubt; door was missing from tick 0 (0s)
}

func ExampleExplanation_LogValue() {
	noTime := func(_ []string, a slog.Attr) slog.Attr {
		if a.Key == slog.TimeKey {
			return slog.Attr{}
		}
		return a
	}
	logger := slog.New(slog.NewTextHandler(os.Stdout, &slog.HandlerOptions{ReplaceAttr: noTime}))
	suite := newLiftSuite()
	for _, v := range suite.Step(Lift{Speed: 2, Door: "OPEN"}) {
		logger.Error("violated", "", suite.Explain(v))
	}
	// Output: level=ERROR msg=violated requirement=doors_shut from=0 to=0 known_at=0 why="speed > 0 is true at tick 0: speed = 2; door == \"SHUT\" is false at tick 0: door = \"OPEN\""
}

// A controller tries three futures on a copy, and the real run is not touched.
func ExampleSuite_CopyFrom() {
	suite := newLiftSuite()
	suite.Step(Lift{Door: "SHUT", Call: true})

	trial := suite.Clone()
	for _, future := range [][]Lift{
		{{1, "SHUT", false}, {1, "SHUT", false}},
		{{1, "SHUT", false}, {1, "OPEN", false}},
		{{1, "SHUT", false}, {0, "OPEN", false}},
	} {
		if err := trial.CopyFrom(suite); err != nil {
			log.Fatal(err)
		}
		verdict := "is safe"
		for _, lift := range future {
			for _, v := range trial.Step(lift) {
				verdict = "breaks " + v.Requirement
			}
		}
		fmt.Println(future, verdict)
	}
	// Output:
	// [{1 SHUT false} {1 SHUT false}] breaks answers_call
	// [{1 SHUT false} {1 OPEN false}] breaks doors_shut
	// [{1 SHUT false} {0 OPEN false}] is safe
}

// A heartbeat alarm. A service would call Put as beats come, and Advance from a ticker.
func ExampleTimed() {
	spec, err := stl.ParseSpec(`
		period 100ms
		signal beat: event
		require alive: always eventually[0,5s] beat`)
	if err != nil {
		log.Fatal(err)
	}
	start := time.Date(2026, 1, 1, 12, 0, 0, 0, time.UTC)
	timed, err := check.NewTimed(spec, start)
	if err != nil {
		log.Fatal(err)
	}
	alarm := func(violations []check.Violation) {
		for _, v := range violations {
			if v.IsNew() {
				fmt.Println("silent from", timed.Time(v.From).Format("15:04:05.0"), "to", timed.Time(v.KnownAt).Format("15:04:05.0"))
			}
		}
	}
	for second := range 60 {
		now := start.Add(time.Duration(second) * time.Second)
		if second <= 10 {
			violations, err := timed.Put(now, "beat", 1)
			if err != nil {
				log.Fatal(err)
			}
			alarm(violations)
		}
		alarm(timed.Advance(now))
	}
	// Output: silent from 12:00:10.1 to 12:00:15.1
}

// A service is down for a minute, which its run takes for silence. To excuse
// that, it puts a signal of its own, which is missing while it is down.
func ExampleTimed_UnmarshalBinary() {
	spec := must(stl.ParseSpec(`
		period 1s
		signal beat: event
		signal up: hold 2s
		require alive:          always eventually[0,5s] beat
		require alive_while_up: always eventually[0,5s] (beat or missing(up))`))
	serve := func(timed *check.Timed, from time.Time) {
		for second := range 10 {
			now := from.Add(time.Duration(second) * time.Second)
			must(timed.Put(now, "up", 1))
			must(timed.Put(now, "beat", 1))
		}
	}
	start := time.Date(2026, 1, 1, 12, 0, 0, 0, time.UTC)
	first := must(check.NewTimed(spec, start))
	serve(first, start)
	state := must(first.MarshalBinary())

	restart := start.Add(70 * time.Second)
	second := must(check.NewTimed(spec, restart))
	if err := second.UnmarshalBinary(state); err != nil {
		log.Fatal(err)
	}
	serve(second, restart)
	for _, r := range second.Results() {
		fmt.Println(r.Requirement, r.Outcome)
	}
	// Output:
	// alive violated
	// alive_while_up held
}
