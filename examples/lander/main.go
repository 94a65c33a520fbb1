// Lander flies two simulated Moon landings under the paper's observers, and
// draws their verdicts. In the second the engine fails, and the control loop
// aborts at the very tick that a requirement breaks.
package main

import (
	"errors"
	"fmt"
	"log"
	"os"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
)

// A tick is half a second.
const (
	deadline = 55 // the last tick of a flight
	failure  = 16 // the tick at which the faulty engine loses thrust
)

const legend = `gear      eventually[10,30] the legs are out
fuel      always[0,55] over 10 kg is left
descent   the sink rate is safe until[30,55] touchdown
landing   gear and fuel and descent

U... still open    T met    F broken
`

func legsOut(s sample) bool   { return s.legsOut }
func fuelLeft(s sample) bool  { return s.fuel > 10 }
func safeSink(s sample) bool  { return s.sink <= 1.5+s.altitude/5 }
func touchdown(s sample) bool { return s.altitude <= 0 }

// A frame is the record of one tick.
type frame struct {
	sample                       sample
	command                      command
	gear, fuel, descent, landing kleene.Value
}

// fly is the control loop.
func fly(c *craft) ([]frame, error) {
	gear, err1 := observer.NewEventually(10, 30, legsOut)
	fuel, err2 := observer.NewAlways(0, deadline, fuelLeft)
	descent, err3 := observer.NewUntil(30, deadline, safeSink, touchdown)
	if err := errors.Join(err1, err2, err3); err != nil {
		return nil, err
	}
	landing := observer.And(gear, fuel, descent)

	var flight []frame
	for range deadline + 1 {
		now := c.sense()
		next := autopilot(now)
		if landing.Step(now).IsFalse() {
			next = command{abort: true}
		}
		c.advance(next)
		flight = append(flight, frame{now, next, gear.Verdict(), fuel.Verdict(), descent.Verdict(), landing.Verdict()})
	}
	return flight, nil
}

func main() {
	fmt.Print(legend)
	show("A good landing", newCraft(never))
	show(fmt.Sprint("The engine fails at tick ", failure), newCraft(failure))
}

func show(title string, c *craft) {
	flight, err := fly(c)
	if err != nil {
		log.Fatal(err)
	}
	draw(os.Stdout, title, flight)
}
