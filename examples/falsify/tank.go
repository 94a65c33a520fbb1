package main

const (
	maxDemand = 3 // litres a tick
	inflow    = 4 // litres a tick, while the pump runs
	low, high = 8, 14

	// The planted fault: the pump rests so long that the tank can run dry.
	faultyRest = 5
	safeRest   = 3
)

// A tank is filled by a pump that starts at the low level and stops at the
// high one. Once stopped, the pump rests for some ticks to spare its motor.
// tank.lus is the same plant in Lustre.
type tank struct {
	rest    int  // ticks that the pump stays off, at least
	resting int  // of those, the ticks still to go
	barred  bool // the pump was not allowed to start in the last tick
	pumping bool
	level   int // litres
}

func newTank(rest int) *tank { return &tank{rest: rest, level: 10} }

// step runs one tick, in which up to demand litres are drawn.
func (t *tank) step(demand int) {
	t.barred = t.resting > 0
	if t.pumping {
		t.pumping = t.level < high
	} else {
		t.pumping = t.level <= low && !t.barred
	}
	if t.pumping {
		t.level += inflow
		t.resting = t.rest
	} else {
		t.resting = max(t.resting-1, 0)
	}
	t.level = max(t.level-demand, 0)
}

// pump names the state of the pump.
func (t *tank) pump() string {
	switch {
	case t.pumping:
		return "on"
	case t.barred:
		return "resting"
	default:
		return "off"
	}
}
