package observer_test

import (
	"fmt"
	"log"
	"time"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

func ExampleFields() {
	type Car struct {
		Gear   string  `stl:"gear"`
		Speed  float64 `stl:"speed"`
		Engine struct{ Idle time.Duration }
	}
	signals, err := observer.Fields[Car]()
	if err != nil {
		log.Fatal(err)
	}
	monitor, err := observer.NewMonitor(stl.MustParse(`always (gear == "Park" -> speed < 1 and Engine.Idle < 60)`), signals)
	if err != nil {
		log.Fatal(err)
	}
	for _, car := range []Car{{Gear: "Drive", Speed: 9}, {Gear: "Park"}, {Gear: "Park", Speed: 4}} {
		fmt.Print(monitor.Step(car), " ")
	}
	// Output: U U F
}

// Each time a command is issued, the arm stays slow until it arrives, within 3 ticks.
func ExamplePredicate() {
	type Arm struct {
		Commands        []string
		Speed, Distance float64
	}
	monitor, err := observer.NewMonitor(stl.MustParse("always (issued -> slow until[0,3] arrived)"), observer.Signals[Arm]{
		"issued":  observer.Predicate(func(a Arm) bool { return len(a.Commands) > 0 }),
		"slow":    observer.Predicate(func(a Arm) bool { return a.Speed < 2 }),
		"arrived": observer.Predicate(func(a Arm) bool { return a.Distance < 0.1 }),
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, arm := range []Arm{{[]string{"reach"}, 1, 1}, {nil, 1, 0}, {[]string{"stow"}, 1, 4}, {nil, 3, 1}} {
		fmt.Print(monitor.Step(arm), " ")
	}
	// Output: U U U F
}
