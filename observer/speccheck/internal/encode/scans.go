package encode

import (
	"github.com/tristl/tristl/observer/speccheck/internal/circuit"
)

// This file encodes the temporal operators, which are all scans. A scan goes through a window, from
// its nearest tick to its farthest, and looks for a tick at which its target holds. On the way, its guard must hold.

// A scanResult is what a scan makes of some ticks in a row.
type scanResult struct {
	found   circuit.Bit // The target holds at one of them, and the guard at all before it.
	guarded circuit.Bit // The guard holds at all of them.
}

// joinResults returns the result of some ticks followed by some more.
func (e *Encoder) joinResults(nearer, farther scanResult) scanResult {
	return scanResult{
		found:   e.Circuit.Or(nearer.found, e.Circuit.And(nearer.guarded, farther.found)),
		guarded: e.Circuit.And(nearer.guarded, farther.guarded),
	}
}

// scan says at which ticks a scan finds its target.
func (e *Encoder) scan(n *node, lean leaning) bits {
	target := e.formula(n.operands[0], lean)
	guard := func(int) circuit.Bit { return circuit.True }
	if len(n.operands) > 1 {
		guard = e.formula(n.operands[1], lean)
	}
	resultAt := func(tick int) scanResult {
		if tick < 0 {
			return scanResult{found: circuit.False, guarded: circuit.True}
		}
		return scanResult{found: target(tick), guarded: guard(tick)}
	}
	if n.window.Unbounded && n.direction == backward {
		return e.scanToStart(n, resultAt)
	}
	// The ticks after the run are all alike, as are those before it. So a window needs only the nearest of them.
	nearest := int(min(n.window.Lo, int64(e.Ticks)))
	farthest := e.Ticks
	if !n.window.Unbounded {
		farthest = int(min(n.window.Hi, int64(e.Ticks)))
	}
	// A position is a tick, or its negative if the scan goes backward.
	atPosition := func(position int) scanResult { return resultAt(n.direction * position) }
	window := slide(farthest-nearest+1, atPosition, e.joinResults)
	return func(tick int) circuit.Bit { return window(n.direction*tick + nearest).found }
}

// scanToStart encodes a backward scan with no bound. Each tick goes on from what the tick before has found.
func (e *Encoder) scanToStart(n *node, resultAt func(tick int) scanResult) bits {
	nearest := int(n.window.Lo)
	firstSound := n.Back - nearest // With an unknown past, the operands are right from the tick before this one.
	var found *series[circuit.Bit]
	found = newSeries(func(tick int) circuit.Bit {
		switch {
		case tick < 0:
			return circuit.False
		case e.UnknownPast && tick < firstSound:
			return e.pastState(n)
		case tick > firstSound && resultAt(tick) == resultAt(tick-1): // The same tick again finds nothing more.
			return found.at(tick - 1)
		default:
			before := scanResult{found: found.at(tick - 1), guarded: circuit.True}
			return e.joinResults(resultAt(tick), before).found
		}
	})
	return func(tick int) circuit.Bit { return found.at(tick - nearest) }
}

// pastState returns what a scan with no bound has found in an unknown past.
func (e *Encoder) pastState(n *node) circuit.Bit {
	if n.Ahead > 0 || n.mayBeUnknown || len(e.MayBeMissing) > 0 {
		return e.Circuit.NewBit() // It may be Unknown, and so differ between the leanings.
	}
	if _, ok := e.pastStates[n]; !ok {
		e.pastStates[n] = e.Circuit.NewBit()
	}
	return e.pastStates[n]
}
