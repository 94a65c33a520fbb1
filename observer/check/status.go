package check

import (
	"fmt"
	"strconv"

	"github.com/tristl/tristl/observer/internal/judge"
	"github.com/tristl/tristl/observer/internal/memory"
)

// A State is what a requirement is doing now. Unlike an [Outcome], it recovers when a fault is over.
type State uint8

// The states. A tick is reported as a Stream reports it: once it is True or False, or is sure to stay Unknown.
const (
	// Waiting means that no tick has been reported, or that the newest lack only a signal's first sample.
	Waiting = State(judge.Waiting)
	// Passing means that some tick has been reported, and that the requirement is neither Failing nor Blind.
	Passing = State(judge.Passing)
	// Failing means that the newest step reported a False tick,
	// or that the tick after the newest False one is not reported yet.
	Failing = State(judge.Failing)
	// Blind means the same of Unknown ticks, if the requirement is not Failing.
	Blind = State(judge.Blind)
)

// String returns "waiting", "passing", "failing" or "blind".
func (s State) String() string {
	switch s {
	case Waiting:
		return "waiting"
	case Passing:
		return "passing"
	case Failing:
		return "failing"
	case Blind:
		return "blind"
	default:
		return "State(" + strconv.Itoa(int(s)) + ")"
	}
}

// MarshalText returns what String does.
func (s State) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads what MarshalText wrote.
func (s *State) UnmarshalText(text []byte) error {
	for _, state := range []State{Waiting, Passing, Failing, Blind} {
		if string(text) == state.String() {
			*s = state
			return nil
		}
	}
	return fmt.Errorf("%.60q is no state: want waiting, passing, failing or blind", text)
}

// A Status is the State of one requirement.
type Status struct {
	Requirement string
	State       State
	// Since is the step at which the requirement came to be in this state.
	Since int64
	// Missing names a signal that a Blind requirement lacks. It is empty
	// if no signal is to blame, as for 0/0 or the mean of no ticks.
	Missing string
}

func statusOf(run *judge.Run, i int) Status {
	state, since, missing := run.Status(i)
	return Status{Requirement: run.Program.Requirements[i].Name, State: State(state), Since: since, Missing: missing}
}

// A statusList has a place for the Status of each requirement.
type statusList []Status

func statusListBytes(requirements int) int64 { return memory.Of[Status](requirements) }

// read fills the list from a run.
func (l statusList) read(run *judge.Run) []Status {
	for i := range l {
		l[i] = statusOf(run, i)
	}
	return l
}

// listen has a run call a listener with each change of state. A nil listener removes the one that it had.
func listen(run *judge.Run, listener func(Status)) {
	if listener == nil {
		run.OnChange = nil
		return
	}
	run.OnChange = func(i int) { listener(statusOf(run, i)) }
}
