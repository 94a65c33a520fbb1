package online

import "github.com/tristl/tristl/observer/internal/machine"

const (
	// A sleep shorter than this costs more than the steps that it saves.
	worthwhile = 6
	// A watch whose sleeps have fallen short by mostDebt ticks is restless: it waits for a longer calm.
	mostDebt = 64
	restless = 24
	// rested is the calm of a watch that has tried to sleep since the last change.
	rested = 2 * restless
	// leastSight is how far ahead timelines are searched after the shortest calm.
	// After a longer one the search may cost more, since the calm has paid for it.
	leastSight = 1024
)

// A Sleep decides which steps a watch takes. With the zero Sleep, it takes the next.
type Sleep struct {
	// Alarm is the next step that a sleeping watch must take, if no comparison changes. It is 0 while it is awake.
	Alarm int64

	since    uint32 // the low bits of the step from which it has rested, which are enough to steer by
	calm     uint8  // the steps since a comparison changed, with that one
	patience uint8  // the calm that it waits for, beyond the one step that it needs
	debt     int8
}

// Skips reports whether the watch sleeps through step now.
func (s *Sleep) Skips(now int64, changed bool) bool { return now < s.Alarm && !changed }

// Wake comes before each step that the watch takes.
func (s *Sleep) Wake(c *Circuit, now int64) {
	if s.Alarm != 0 {
		s.wake(c, now)
	}
}

func (s *Sleep) wake(c *Circuit, now int64) {
	if s.Alarm = 0; !c.plain {
		c.run.CatchUp(c.watch, now-1)
	}
	switch s.debt = int8(min(max(int64(s.debt)+worthwhile-s.slept(now), 0), mostDebt)); s.debt {
	case 0:
		s.patience = 0
	case mostDebt:
		s.patience = restless
	}
}

func (s *Sleep) slept(now int64) int64 { return int64(uint32(now) - s.since) }

// CountStep follows each step that the watch takes, and reports whether it is time to try TrySleep.
func (s *Sleep) CountStep(changed bool) bool {
	calm := uint(s.calm)
	if changed { // with no branch, which noisy input would have mispredicted
		calm = 0
	}
	s.calm = uint8(calm + 1)
	return calm > uint(s.patience)
}

// TrySleep reports whether the watch has fallen asleep after step now.
func (s *Sleep) TrySleep(c *Circuit, now int64) bool {
	if s.calm < rested {
		s.since = uint32(now)
	}
	s.calm = rested
	if alarm := c.run.Alarm(c.watch, now, leastSight+4*s.slept(now)); alarm > now+1 {
		s.Alarm = alarm
	}
	return s.Alarm != 0
}

// WakeStep returns the next step that a sleeping watch must take, if no comparison changes. It is 0 while it is awake.
func (s *Sleep) WakeStep() int64 { return s.Alarm }

// Asleep reports whether the watch is asleep.
func (s *Sleep) Asleep() bool { return s.Alarm != 0 }

// SleepForever is for a watch that will take no further step.
func (s *Sleep) SleepForever() { s.Alarm = machine.Never }
