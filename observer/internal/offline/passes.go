package offline

import "github.com/tristl/tristl/observer/internal/machine"

// Each function of this file writes to out, which is as long as its operands and shares no memory with them.
//
// The steps of machine are Boolean, so a temporal operator takes each step twice. With Unknown taken for False,
// it finds where the result is sure to hold, which is where it is True. With Unknown taken for True, it finds
// where the result possibly holds, which is where it is not False.
//
// Away from gaps and from the end of the trace nothing is Unknown, and the two steps would be given the same
// words. The dearer operators then take only one.

func isUnknown(out, x planes) {
	for k := range out.trues {
		decided := x.trues[k] | x.falses[k]
		out.trues[k] = ^decided
		out.falses[k] = decided
	}
}

func and(out, x, y planes) {
	wordCount := len(out.trues)
	trues, falses := out.first(wordCount)
	xTrues, xFalses := x.first(wordCount)
	yTrues, yFalses := y.first(wordCount)
	for k := range wordCount {
		trues[k] = xTrues[k] & yTrues[k]
		falses[k] = xFalses[k] | yFalses[k]
	}
}

// once computes once[0,window] goal.
func once(out, goal planes, window int64) {
	wordCount := len(out.trues)
	trues, falses := out.first(wordCount)
	goalTrues, goalFalses := goal.first(wordCount)
	sure := machine.NewSweep(window, none)
	possible := sure
	for k := range wordCount {
		alike := goalTrues[k] == ^goalFalses[k] && sure.Reach == possible.Reach
		var word machine.Bits
		word, sure = sure.Once(goalTrues[k])
		trues[k] = word
		if alike {
			possible = sure
		} else {
			word, possible = possible.Once(^goalFalses[k])
		}
		falses[k] = ^word
	}
}

// eventually computes eventually[0,window] goal, from the end of the trace back to its start.
func eventually(out, goal planes, window int64) {
	wordCount := len(out.trues)
	trues, falses := out.first(wordCount)
	goalTrues, goalFalses := goal.first(wordCount)
	// After the end of the trace the goal is Unknown: never sure, and always possible.
	sure := machine.NewSweep(window, none)
	possible := machine.NewSweep(window, all)
	for k := wordCount - 1; k >= 0; k-- {
		alike := goalTrues[k] == ^goalFalses[k] && sure.Reach == possible.Reach
		var word machine.Bits
		word, sure = sure.Eventually(goalTrues[k])
		trues[k] = word
		if alike {
			possible = sure
		} else {
			word, possible = possible.Eventually(^goalFalses[k])
		}
		falses[k] = ^word
	}
}

// since computes left since_excl goal, with no bounds. Each word of the result follows from the one before.
func since(out, left, goal planes) {
	wordCount := len(out.trues)
	trues, falses := out.first(wordCount)
	leftTrues, leftFalses := left.first(wordCount)
	goalTrues, goalFalses := goal.first(wordCount)
	sure, possible := none, none
	for k := range wordCount {
		sure = machine.Since(leftTrues[k], goalTrues[k], sure)
		possible = machine.Since(^leftFalses[k], ^goalFalses[k], possible)
		trues[k] = sure
		falses[k] = ^possible
	}
}

// until computes left until_excl goal, with no bounds. Each word of the result follows from the one after.
func until(out, left, goal planes) {
	wordCount := len(out.trues)
	trues, falses := out.first(wordCount)
	leftTrues, leftFalses := left.first(wordCount)
	goalTrues, goalFalses := goal.first(wordCount)
	// After the end of the trace the result is Unknown: never sure, and always possible.
	sure, possible := none, all
	for k := wordCount - 1; k >= 0; k-- {
		alike := leftTrues[k] == ^leftFalses[k] && goalTrues[k] == ^goalFalses[k] && sure == possible
		sure = machine.UntilExcl(leftTrues[k], goalTrues[k], sure)
		if alike {
			possible = sure
		} else {
			possible = machine.UntilExcl(^leftFalses[k], ^goalFalses[k], possible)
		}
		trues[k] = sure
		falses[k] = ^possible
	}
}

// delay computes once[ticks,ticks] goal, which is False until there is a tick so far back.
func delay(out, goal planes, ticks int64) {
	shift(out.trues, goal.trues, -ticks, none)
	shift(out.falses, goal.falses, -ticks, all)
}

// advance computes eventually[ticks,ticks] goal, which is Unknown where it looks past the end of the trace.
func advance(out, goal planes, ticks int64) {
	shift(out.trues, goal.trues, ticks, none)
	shift(out.falses, goal.falses, ticks, none)
}

// shift gives each tick of out the bit that a plane has so many ticks later, or earlier if ticks is negative.
// Where the plane has no such word, it takes the word outside.
func shift(out, plane []machine.Bits, ticks int64, outside machine.Bits) {
	wordAt := func(k int64) machine.Bits {
		if uint64(k) < uint64(len(plane)) { // A negative k is huge as a uint64.
			return plane[k]
		}
		return outside
	}
	// These divide by 64 and round down. The operator / would round a negative number up.
	wholeWords := ticks >> 6
	remainder := uint64(ticks & 63)
	for k := range out {
		first := int64(k) + wholeWords
		out[k] = machine.Splice(wordAt(first), wordAt(first+1), remainder)
	}
}
