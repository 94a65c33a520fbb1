package compile

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// Near the start of a run, the window of historically[a,b] is cut short, since there are no ticks before 0.
// So "out -> historically[0,2s] in" passes a timer that fires at once. To learn whether a pass rests on that,
// a task watches the requirement once more, with each such historically taken as False until its window is whole.

// ShortWindows are the bounded historically operators that may let a requirement pass by being cut short.
type ShortWindows struct {
	Formulas []stl.Formula // It is empty if there are none.
	// Task watches whether the requirement would fail with whole windows.
	// For one that is judged at tick 0, it watches whether it would be satisfied.
	Task int
}

// addShortWindows adds the task that watches the short windows of a requirement, if it needs one.
func (c *compiler) addShortWindows(r *Requirement) {
	mayHelp := helpfulHistoricallys(r.Body)
	if len(mayHelp) == 0 {
		return
	}
	var formulas []stl.Formula
	lastShortTick := int64(-1) // After this tick of the body, it reads no window that is cut short.
	for _, part := range explain.ReachInside(r.Body) {
		if mayHelp[part.Formula] {
			formulas = append(formulas, part.Formula)
			lastShortTick = max(lastShortTick, explain.Window(part.Formula).Plus(part.Offsets.Mirror()).To-1)
		}
	}
	window := r.Window
	if !r.AtEnd {
		window = clip(ticks.Range{From: window.From, To: min(window.To, lastShortTick)})
	}
	if window.From > window.To {
		return
	}
	watched := c.Plan.AddGuarded(r.Body, wholeWindowGuards(formulas))
	if r.EveryTick || r.AtEnd {
		watched = watched.Not() // Like that of a premise, the task looks for a tick that is True.
	}
	task := c.newTask(watched, r.EveryTick, window)
	task.WatchesShortWindows = true
	r.ShortWindows = ShortWindows{Formulas: formulas, Task: len(c.Tasks)}
	c.Tasks = append(c.Tasks, task)
}

// helpfulHistoricallys returns the bounded historically operators that help a body to hold by holding.
// It leaves out one that must hold in any case, as in "always historically[0,5] p". That only
// asks for p at each tick, and makes no claim on the time before the start.
// Inside an aggregate, holding may help or harm, so each one there is returned.
func helpfulHistoricallys(body stl.Formula) map[stl.Formula]bool {
	type place struct {
		signedFormula
		mustHold bool // The body cannot hold unless this formula does.
	}
	found := map[stl.Formula]bool{}
	seen := map[place]bool{}
	var visit func(place)
	visit = func(p place) {
		if seen[p] {
			return
		}
		seen[p] = true
		f := p.formula
		if canBeCutShort(f) && !p.negated && !p.mustHold {
			found[f] = true
		}
		if len(f.Terms()) > 0 {
			for _, inner := range explain.WalkInside(f) {
				if canBeCutShort(inner) {
					found[inner] = true
				}
			}
		}
		needsAll := p.isConjunction() || !p.negated && (f.Op() == stl.OpAlways || f.Op() == stl.OpHistorically)
		for _, operand := range p.operands() {
			visit(place{signedFormula: operand, mustHold: p.mustHold && needsAll})
		}
	}
	visit(place{signedFormula: signedFormula{formula: body}, mustHold: true})
	return found
}

func canBeCutShort(f stl.Formula) bool {
	return f.Op() == stl.OpHistorically && !f.Interval().Unbounded && f.Interval().Hi > 0
}

// wholeWindowGuards makes some historically operators False while their windows are cut short.
// Each must be listed before those within it.
func wholeWindowGuards(windows []stl.Formula) []plan.Guard {
	var guards []plan.Guard
	for _, f := range slices.Backward(windows) {
		// This says once[b,b] true, but needs no memory for the window.
		isWhole := stl.Historically(stl.Between(0, f.Interval().Hi-1), stl.Prev(stl.True()))
		guards = append(guards, plan.Guard{Formula: f, Condition: isWhole})
	}
	return guards
}
