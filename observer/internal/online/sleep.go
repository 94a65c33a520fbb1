package online

import "github.com/tristl/tristl/observer/internal/machine"

// A step is quiet if no comparison that the watch reads has changed at it.
const (
	// A sleep shorter than breakEvenSteps costs more than the steps that it saves.
	breakEvenSteps = 6
	// Once the sleeps of a watch have fallen short of that by mostLoss steps in all, the watch
	// waits for longWait more quiet steps before each. It stops waiting when the loss is made up.
	mostLoss = 64
	longWait = 24
	// hasTried is the value of Sleep.quietSteps for a watch that has tried to sleep since
	// the last change. It is above any wait, so the watch tries again after each step.
	hasTried = 2 * longWait
	// Timelines are searched shortestSearch ticks ahead for the end of a sleep, and searchPerQuietStep
	// more for each step since the first try. A long quiet time has saved enough to pay for a long search.
	shortestSearch     = 1024
	searchPerQuietStep = 4
)

// A Sleep decides which steps a watch takes. The zero Sleep is awake. Its owner does this at each tick:
//
//	if !sleep.Skips(now, changed) {
//		sleep.Wake(state, watch, now)
//		circuit.Step(watch, now)
//		if sleep.CountStep(changed) {
//			sleep.TrySleep(state, watch, now)
//		}
//	}
//
// There, changed says whether a comparison that the watch reads has changed its verdict.
type Sleep struct {
	wakeStep int64 // This is what WakeStep returns.

	firstTry   uint32 // This is the step of the first try to sleep since the last change. Its low bits are enough.
	quietSteps uint8  // This counts the steps since a comparison changed, that step included.
	wait       uint8  // The watch waits for so many quiet steps, beyond the one that every sleep needs.
	loss       int8   // Its sleeps have fallen short of breakEvenSteps by so many steps in all.
}

// WakeStep returns the next step that a sleeping watch must take if no comparison changes. It is 0 while it is awake.
func (s *Sleep) WakeStep() int64 { return s.wakeStep }

// Asleep reports whether the watch is asleep.
func (s *Sleep) Asleep() bool { return s.wakeStep != 0 }

// SleepForever is for a watch that will take no further step.
func (s *Sleep) SleepForever() { s.wakeStep = machine.Never }

// Skips reports whether the watch sleeps through step now.
func (s *Sleep) Skips(now int64, changed bool) bool { return now < s.wakeStep && !changed }

// Wake must come before each step that the watch takes. If the watch is asleep, it catches up to the tick before now.
func (s *Sleep) Wake(state *GraphState, w *Watch, now int64) {
	if s.wakeStep != 0 {
		s.endSleep(state, w, now)
	}
}

// endSleep is apart from Wake so that the test in Wake is inlined.
func (s *Sleep) endSleep(state *GraphState, w *Watch, now int64) {
	s.wakeStep = 0
	if !w.onlyFlat {
		state.CatchUp(w, now-1)
	}
	loss := int64(s.loss) + breakEvenSteps - s.stepsSinceFirstTry(now)
	s.loss = int8(min(max(loss, 0), mostLoss))
	switch s.loss {
	case 0:
		s.wait = 0
	case mostLoss:
		s.wait = longWait
	}
}

func (s *Sleep) stepsSinceFirstTry(now int64) int64 { return int64(uint32(now) - s.firstTry) }

// CountStep must follow each step that the watch takes. It reports whether it is time for [Sleep.TrySleep].
func (s *Sleep) CountStep(changed bool) bool {
	// Written this way it compiles to no branch, which noisy input would make the processor mispredict.
	quietSteps := uint(s.quietSteps)
	if changed {
		quietSteps = 0
	}
	s.quietSteps = uint8(quietSteps + 1)
	return quietSteps > uint(s.wait)
}

// waits reports whether the watch waits longer than it must before a sleep, since its sleeps have not paid.
func (s *Sleep) waits() bool { return s.wait != 0 }

// TrySleep puts the watch to sleep after step now, if at least the next step would repeat it. It reports whether it did.
func (s *Sleep) TrySleep(state *GraphState, w *Watch, now int64) bool {
	if s.quietSteps < hasTried {
		s.firstTry = uint32(now)
	}
	s.quietSteps = hasTried
	searchLimit := shortestSearch + searchPerQuietStep*s.stepsSinceFirstTry(now)
	wakeStep := state.findWakeStep(w, now, searchLimit)
	if wakeStep > now+1 {
		s.wakeStep = wakeStep
	}
	return s.Asleep()
}
