package main

import "math"

const (
	period      = 0.5  // seconds a tick
	gravity     = 1.62 // m/s²
	fullThrust  = 3.5  // m/s², from the main engine
	weakThrust  = 0.7  // m/s², from that engine once it has failed
	abortThrust = 5.0  // m/s², from a separate motor
	fullBurn    = 4.0  // kg/s, at full thrust

	never = math.MaxInt // a tick that does not come
)

// A sample is what the sensors read at one tick.
type sample struct {
	altitude float64 // m
	sink     float64 // m/s downwards; at touchdown, the speed of impact
	fuel     float64 // kg
	legsOut  bool
}

// A command is what the control loop decides at one tick.
type command struct {
	thrust  float64 // m/s²
	legsOut bool
	abort   bool
}

// autopilot sinks more slowly the lower it is, and puts the legs out on the way.
func autopilot(s sample) command {
	if touchdown(s) {
		return command{}
	}
	wantedSink := 0.9 + s.altitude/12
	return command{thrust: gravity + (s.sink - wantedSink), legsOut: s.altitude < 30}
}

// A craft is the simulated plant.
type craft struct {
	state         sample
	tick, failsAt int
}

// newCraft starts a descent whose main engine fails at the given tick.
func newCraft(failsAt int) *craft {
	return &craft{state: sample{altitude: 60, sink: 6, fuel: 70}, failsAt: failsAt}
}

func (c *craft) sense() sample { return c.state }

// advance obeys a command for one tick.
func (c *craft) advance(cmd command) {
	limit := fullThrust
	if c.tick >= c.failsAt {
		limit = weakThrust
	}
	c.tick++

	s := &c.state
	thrust := min(max(cmd.thrust, 0), limit)
	s.fuel -= fullBurn * thrust / fullThrust * period
	s.legsOut = s.legsOut || cmd.legsOut
	if cmd.abort {
		thrust += abortMotor(*s)
	}
	if touchdown(*s) {
		s.sink = 0
		return
	}
	s.sink += (gravity - thrust) * period
	s.altitude = max(s.altitude-s.sink*period, 0)
}

// abortMotor stops the fall, and then holds a steady climb.
func abortMotor(s sample) float64 {
	const climb = 4 // m/s
	return min(gravity+s.sink+climb, abortThrust)
}
