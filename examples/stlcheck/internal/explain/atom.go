package explain

import (
	"slices"

	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
)

// An atom remembers where a comparison or a flag held and where it failed.
// That takes far less room than its samples, so it reaches much further back.
type atom struct {
	stream  *observer.Stream[[]float64]
	lag     int64 // the rows that its deltas need before its first right verdict
	needed  int64 // how far behind the newest tick an explanation can ask for it
	room    int   // in runs
	covered ticks.Range
	gapsEnd int64 // the tick after the last one that a missing sample left Unknown
	truth
}

// catchUp judges the rows that came since the last call, but for those that
// nothing can ask for any more. Under short windows that is nearly all of them.
func (a *atom) catchUp(log *Log) {
	a.forget(a.oldest(log))
	room := min(a.room, max(fewestRuns, allRuns/max(1, log.farAtoms)))
	for t := max(a.covered.To+1, a.covered.From-a.lag); t <= log.now; t++ {
		verdict := a.stream.Step(log.row(t))[0].Verdict
		if t < a.covered.From {
			continue
		}
		if verdict == kleene.Unknown {
			a.gapsEnd = t + 1
			continue
		}
		runs := a.at(verdict)
		if *runs = runs.Append(t, t); len(*runs) > room/2 {
			a.forget((*runs)[len(*runs)/2].From)
		}
	}
	a.covered.To = log.now
}

func (a *atom) forget(before int64) {
	a.covered.From = max(a.covered.From, before)
	for _, runs := range []*ticks.Set{&a.holds, &a.fails} {
		*runs = slices.Delete(*runs, 0, len(*runs)-len(runs.Tail(before)))
	}
}

// oldest returns the first tick that an explanation can still ask for.
func (a *atom) oldest(log *Log) int64 { return max(0, log.now-a.needed) }

// unknown returns the ticks that can be asked for, and that are missing or forgotten.
func (a *atom) unknown(log *Log) ticks.Set {
	return ticks.Of(a.oldest(log), log.now).Minus(a.holds.Union(a.fails))
}
