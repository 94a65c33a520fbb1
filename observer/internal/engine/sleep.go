package engine

const (
	// A sleep shorter than this costs more than the steps that it saves.
	worthwhile = 5
	// A watch whose sleeps have fallen short by mostDebt ticks is restless: it waits for a longer calm.
	mostDebt = 64
	restless = 24
	// leastSight is how far ahead timelines are searched after the shortest calm.
	// After a longer one the search may cost more, since the calm has paid for it.
	leastSight = 1024
	mostCalm   = 1 << 15
)

// A Sleep decides which steps a watch takes. With the zero Sleep, it takes the next.
type Sleep struct {
	// Alarm is the next step that a sleeping watch must take, if no comparison changes. It is 0 while it is awake.
	Alarm int64

	since    uint32 // the low bits of the first step that it slept through, which are enough to steer by
	calm     uint16 // the ticks since a comparison changed, with that one, up to a limit
	debt     int8
	patience int8 // the calm that it waits for, beyond the one tick that it needs
}

// Stir tells whether a comparison has changed, and reports whether the watch must take step now.
func (s *Sleep) Stir(changed bool, now int64) bool {
	calm, alarm := s.calm, s.Alarm
	if changed { // with no branch, which noisy input would have mispredicted
		calm, alarm = 0, 0
	}
	s.calm = calm
	return now >= alarm
}

// Wake comes before each step that the watch takes.
func (s *Sleep) Wake(c *Circuit, now int64) {
	if s.Alarm != 0 {
		s.wake(c, now)
	}
}

func (s *Sleep) wake(c *Circuit, now int64) {
	c.run.CatchUp(c.watch, now-1)
	slept := int64(uint32(now) - s.since)
	if s.Alarm = 0; s.calm > 0 {
		s.calm = uint16(min(int64(s.calm)+slept, mostCalm))
	}
	switch s.debt = int8(min(max(int64(s.debt)+worthwhile-slept, 0), mostDebt)); s.debt {
	case 0:
		s.patience = 0
	case mostDebt:
		s.patience = restless
	}
}

// Tired follows each step that the watch takes, and reports whether it is time to try Rest.
func (s *Sleep) Tired() bool {
	s.calm++
	return s.calm > uint16(s.patience)+1
}

// Rest reports whether the watch has fallen asleep after step now.
func (s *Sleep) Rest(c *Circuit, now int64) bool {
	s.calm = min(s.calm, mostCalm)
	if alarm := c.run.Alarm(c.watch, now, leastSight+4*int64(s.calm)); alarm > now+1 {
		s.since, s.Alarm = uint32(now+1), alarm
	}
	return s.Alarm != 0
}
