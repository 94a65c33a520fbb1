package check

import (
	"slices"
	"time"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/stl"
)

const (
	// heldPeriods is the hold of a signal that is not declared: enough for a few lost samples, too short to hide an outage.
	heldPeriods = 5
	// event stands for the hold of an event.
	event = -1
	// unread stands for the slot of a signal that is declared, and that no requirement reads.
	unread = -1
)

// A timetable is what a Timed adds to its program.
type timetable struct {
	slots    map[string]int
	names    []string
	holds    []int64 // of each signal: for how many ticks after its own a sample stands
	lagged   []bool  // of each signal: an ago or a delta reads it
	lookback []int64 // of each requirement
	plain    []int   // the requirements that are plain limits
	end      time.Duration
	room     int // in a new queue
}

func newTimetable(spec *stl.Spec, p *program) *timetable {
	const longest = 280 * 365 * 24 * time.Hour
	t := &timetable{slots: map[string]int{}, end: longest}
	if p.period < longest/saved.MostTicks+1 {
		t.end = p.period * (saved.MostTicks - 1)
	}
	for name := range spec.Declarations {
		t.slots[name] = unread
	}
	lagged := map[*plan.Term]bool{}
	for _, term := range slices.Backward(p.plan.Terms) {
		if term.Ticks > 0 || lagged[term] {
			lagged[term.X], lagged[term.Y] = true, true
		}
	}
	for slot, s := range p.inputs.Signals {
		t.slots[s.Name], t.names, t.lagged = slot, append(t.names, s.Name), append(t.lagged, lagged[s.Term])
		switch d, declared := spec.Declarations[s.Name]; {
		case !declared:
			t.holds = append(t.holds, heldPeriods)
		case d.Event:
			t.holds = append(t.holds, event)
		case d.Forever:
			t.holds = append(t.holds, saved.MostTicks)
		default:
			t.holds = append(t.holds, max(0, min(int64(d.Hold/p.period), saved.MostTicks)))
		}
	}
	known := map[*plan.Node]int64{}
	for i, r := range p.requirements {
		t.lookback = append(t.lookback, lookback(p.plan.RefOf(r.body).Node, known))
		if r.plain {
			t.plain = append(t.plain, i)
		}
	}
	t.room = 2*len(t.holds) + int(min(int64(len(t.holds))*int64(min(p.lateness/p.period, 64))*5/4, 64))
	return t
}

// lookback returns how far back the past operators of a formula reach, leaving out those with no bound.
func lookback(n *plan.Node, known map[*plan.Node]int64) int64 {
	if _, ok := known[n]; !ok && n != nil {
		known[n] = max(lookback(n.Left.Node, known), lookback(n.Right.Node, known))
		if (n.Kind == plan.Since || n.Kind == plan.Delay) && n.B != plan.Forever {
			known[n] = memory.Sum(known[n], n.B)
		}
	}
	return known[n]
}

// describe adds what gives a time and a silence their meaning.
func (t *timetable) describe(s *saved.Subject, period time.Duration) {
	s.Int(int64(period))
	for _, hold := range t.holds {
		s.Int(hold)
	}
}
