// Falsify searches by margin for a counter-example, and replays it: demands
// under which a water tank with a planted fault runs dry. A test finds such
// demands in another way, with Kind 2 on the same plant in Lustre.
package main

import (
	_ "embed"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/lustre"
)

var (
	//go:embed tank.stl
	specText string
	//go:embed tank.lus
	lustrePlant string
)

// A frame is the record of one tick.
type frame struct {
	demand  int
	tank    tank
	verdict kleene.Value
}

// simulate runs a tank on the demands, watched by an observer of f.
func simulate(t *tank, f stl.Formula, demands []int) ([]frame, error) {
	monitor, err := observer.NewMonitor(f, observer.Signals[*tank]{
		"level": func(t *tank) float64 { return float64(t.level) },
	})
	if err != nil {
		return nil, err
	}
	run := make([]frame, len(demands))
	for tick, demand := range demands {
		t.step(demand)
		run[tick] = frame{demand, *t, monitor.Step(t)}
	}
	return run, nil
}

// model returns the plant and its observers as one file for Kind 2.
func model(spec *stl.Spec) (string, error) {
	observers, err := lustre.Observers(spec.Requirements...)
	if err != nil {
		return "", err
	}
	return observers + "\n" + lustrePlant, nil
}

// violation returns the first tick at which the verdict is False, or -1.
func violation(run []frame) int {
	return slices.IndexFunc(run, func(f frame) bool { return f.verdict.IsFalse() })
}

func falsify(r stl.Requirement) error {
	trials, err := search(faultyRest, r.Formula, rand.New(rand.NewPCG(1, 2)))
	if err != nil {
		return err
	}
	fmt.Printf("%s: %v\n\n run  margin\n", r.Name, r.Formula)
	var nearest []int
	for _, t := range trials {
		fmt.Printf("%4d  %6v\n", t.number, t.margin)
		nearest = t.demands
	}
	return replay(r.Formula, nearest)
}

func replay(f stl.Formula, demands []int) error {
	run, err := simulate(newTank(faultyRest), f, demands)
	if err != nil {
		return err
	}
	if violation(run) < 0 {
		fmt.Println("\nThe search found no counter-example.")
		return nil
	}
	fmt.Println("\ntick  demand  pump     verdict  level")
	for tick, f := range run[:violation(run)+1] {
		fmt.Printf("%4d  %6d  %-7s  %-7v  %2d %s\n",
			tick, f.demand, f.tank.pump(), f.verdict, f.tank.level, strings.Repeat("#", f.tank.level))
	}
	fmt.Println("\nThe fault: the pump is still resting when the level is low.")
	return nil
}

var asLustre = flag.Bool("lustre", false, "print the plant and its observers in Lustre, for Kind 2")

func main() {
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	spec, err := stl.ParseSpec(specText)
	if err != nil {
		return err
	}
	if !*asLustre {
		return falsify(spec.Requirements[1])
	}
	text, err := model(spec)
	fmt.Print(text)
	return err
}
