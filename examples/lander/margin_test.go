package main

import (
	"fmt"
	"log"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// A verdict says whether a landing held. A margin says by how much.
func Example_margin() {
	// == is yes-or-no, so the margin is that of the sink rate alone.
	descent := stl.MustParse("sink <= 1.5 + altitude/5 until[30,55] altitude == 0")
	margin, err := observer.NewMargin(descent, observer.Signals[sample]{
		"altitude": func(s sample) float64 { return s.altitude },
		"sink":     func(s sample) float64 { return s.sink },
	})
	if err != nil {
		log.Fatal(err)
	}

	flight, err := fly(newCraft(never))
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range flight {
		if tick, r, ok := margin.Step(f.sample); ok {
			fmt.Printf("The descent from tick %d held by %.2f m/s.\n", tick, r.Lo)
		}
	}
	// Output: The descent from tick 0 held by 0.52 m/s.
}
