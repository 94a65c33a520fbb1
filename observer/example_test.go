package observer_test

import (
	"fmt"
	"log"
	"math"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

type State struct{ Altitude, SinkRate float64 }

func ExampleNewUntil() {
	// Sink slowly until landed, and land within 500 ticks.
	slow := func(s State) bool { return s.SinkRate < 3 }
	landed := func(s State) bool { return s.Altitude <= 0 }
	landing, err := observer.NewUntil(0, 500, slow, landed)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range []State{{4, 2.5}, {1.5, 1.5}, {0, 0.5}} {
		landing.Step(s)
		fmt.Print(landing.Verdict(), " ") // U U T
	}
	// Output: U U T
}

func ExampleNewAlways() {
	warm, err := observer.NewAlways(1, 3, func(celsius float64) bool { return celsius > 5 })
	if err != nil {
		log.Fatal(err)
	}
	for _, celsius := range []float64{0, 8, 4, 9} {
		fmt.Print(warm.Step(celsius), " ")
	}
	// Output: U U F F
}

func ExampleImplies() {
	high, err := observer.NewAtom(func(s State) bool { return s.Altitude > 100 })
	if err != nil {
		log.Fatal(err)
	}
	descends, err := observer.NewEventually(0, 2, func(s State) bool { return s.SinkRate > 1 })
	if err != nil {
		log.Fatal(err)
	}
	rule := observer.Implies(high, descends)
	for _, s := range []State{{120, 0}, {120, 0}, {120, 0.5}} {
		fmt.Print(rule.Step(s), " ")
	}
	// Output: U U F
}

func ExampleMonitor() {
	f := stl.MustParse("always (sink_rate > 3 -> eventually[0,2] sink_rate < 2)")
	monitor, err := observer.NewMonitor(f, observer.Signals[State]{
		"sink_rate": func(s State) float64 { return s.SinkRate },
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, rate := range []float64{4, 1, 4, 3, 2.5} {
		fmt.Print(monitor.Step(State{SinkRate: rate}), " ")
	}
	// Output: U U U U F
}

func ExampleStream() {
	f := stl.MustParse("(request -> eventually[0,3] grant) and power")
	stream, err := observer.NewStream(f, observer.Columns("request", "grant", "power"))
	if err != nil {
		log.Fatal(err)
	}
	for step, row := range [][]float64{{1, 0, 1}, {0, 0, 0}, {0, 1, 1}, {1, 0, 1}} {
		fmt.Println(step, stream.Step(row))
	}
	fmt.Println("open:", stream.Pending())
	// Output:
	// 0 []
	// 1 [{1 1 F}]
	// 2 [{0 0 T} {2 2 T}]
	// 3 []
	// open: [{3 3 U}]
}

func ExampleMargin() {
	f := stl.MustParse("sink_rate < 3 until[0,2] altitude < 1")
	margin, err := observer.NewMargin(f, observer.Columns("altitude", "sink_rate"))
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range [][]float64{{4, 2.5}, {1.5, 1.5}, {0, 0.5}} {
		if tick, r, ok := margin.Step(row); ok {
			fmt.Printf("from tick %d the landing held by %v\n", tick, r.Lo)
		}
	}
	// Output: from tick 0 the landing held by 0.5
}

func ExampleMargin_At() {
	margin, err := observer.NewMargin(stl.MustParse("always[0,3] x > 0"), observer.Columns("x"))
	if err != nil {
		log.Fatal(err)
	}
	for _, x := range []float64{5, 2, math.NaN(), -1} {
		margin.Step([]float64{x})
		fmt.Println(margin.At(0))
	}
	// Output:
	// {-Inf 5} true
	// {-Inf 2} true
	// {-Inf 2} true
	// {-Inf -1} true
}
