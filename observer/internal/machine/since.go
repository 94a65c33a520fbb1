package machine

import (
	"math"

	"github.com/tristl/tristl/kleene"
)

const (
	// Never is a tick that no run reaches.
	Never = math.MaxInt64
	// Longest is 146 years of nanoseconds. Runs are shorter, and a window is cut
	// to it, so that adding a tick cannot overflow.
	Longest = 1 << 62
)

// Timers are hold since_excl[0,window] trigger. Sure takes Unknown for False,
// and Possible takes it for True. Each is the tick at which it runs out.
// The zero Timers are before tick 0.
//
// A timer stands at Never while the trigger is on, starts when that goes off,
// and stops when hold does. So a step with the operands of the last changes nothing.
type Timers struct{ Sure, Possible int64 }

// Step takes tick now.
func (t Timers) Step(now, window int64, hold, trigger kleene.Value) Timers {
	return Timers{
		Sure:     min(t.Sure, now+window)&ifTrue(hold) | ifTrue(trigger),
		Possible: min(t.Possible, now+window)&ifNotFalse(hold) | ifNotFalse(trigger),
	}
}

// Verdict returns that of tick now, once it is taken.
func (t Timers) Verdict(now int64) kleene.Value {
	return kleene.Value((now-t.Sure)>>63&int64(kleene.True) | ^(now-t.Possible)>>63&int64(kleene.False))
}

// Alarm returns the first tick from now on at which a timer runs out. The sure one is never the later.
func (t Timers) Alarm(now int64) int64 {
	switch {
	case now <= t.Sure:
		return t.Sure
	case now <= t.Possible:
		return t.Possible
	default:
		return Never
	}
}

// ifTrue and ifNotFalse give Never or 0 with no branch, which noisy input would have mispredicted.
func ifTrue(v kleene.Value) int64 { return -int64(v&kleene.True) & Never }

func ifNotFalse(v kleene.Value) int64 { return (int64(v>>1) - 1) & Never }
