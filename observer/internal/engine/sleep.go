package engine

const (
	// A sleep shorter than this costs more than the steps that it saves.
	worthwhile = 8
	// mostPatience is the longest calm that a watch waits for.
	mostPatience = 64
	// leastSight is how far ahead timelines are searched after the shortest calm.
	// After a longer one the search may cost more, since the calm has paid for it.
	leastSight = 1024
)

// A Sleep decides which steps a watch takes. With the zero Sleep, it takes the next.
type Sleep struct {
	// Alarm is the next step that it must take, if no comparison changes.
	Alarm int64
	// Ticks is how many ticks there had been at its last step.
	Ticks int64

	calm     int32 // the ticks since a comparison changed, up to a limit
	patience int32 // the calm that it waits for: the longer, the more often sleep has been short
}

// Stir tells that a comparison has changed, so the watch must take this step.
func (s *Sleep) Stir() { s.calm = 0 }

// Rest follows each step that the watch takes, and sets the Alarm.
func (s *Sleep) Rest(r *Run, w *Watch, now int64) {
	if s.Alarm > s.Ticks || s.calm > s.patience {
		s.consider(r, w, now)
		return
	}
	s.calm++
	s.Ticks = now + 1
}

func (s *Sleep) consider(r *Run, w *Watch, now int64) {
	const mostCalm = 1 << 30
	slept := now - s.Ticks
	switch {
	case s.Alarm <= s.Ticks:
	case slept < worthwhile:
		s.patience = min(s.patience+2, mostPatience)
	default:
		s.patience = max(s.patience-1, 0)
	}
	s.Ticks, s.Alarm = now+1, now+1
	if s.calm > 0 {
		s.calm = int32(min(int64(s.calm)+slept, mostCalm))
	}
	if s.calm++; s.calm > s.patience+1 {
		s.Alarm = r.Alarm(w, now, leastSight+4*int64(s.calm))
	}
}
