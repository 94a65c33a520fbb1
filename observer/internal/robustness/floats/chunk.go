package floats

// Ends has a slice for the lower ends of some margins, and one for their upper ends.
type Ends = [2][]Value

// cut returns the first values of each end. The compiler then knows that a loop over so many stays in bounds.
func cut(ends *Ends, count int) (los, his []Value) { return ends[0][:count], ends[1][:count] }

// A Chunk is the state of van Herk's method, for a window over an input and the inputs before it, one for each cell.
// Without vectors that is the fastest method. It has no vector loops, so it must not be used if [UsesVectors].
//
// The inputs are cut into chunks as long as the cells. A window is then a suffix of the previous chunk, followed by
// a prefix of the current one. The cells before Next have the inputs of the current chunk. The rest have the
// suffixes of the previous one, which a backward pass has made of its inputs.
//
// Each tick waits for the one before, so a loop takes both ends at once, which the processor can overlap.
// The loops do not work in place.
type Chunk struct {
	Cells    Ends
	Next     int
	Prefixes [2]Value // There is one for each end. They mean nothing while Next is 0.
}

// prefixes returns the prefix of each end, which for a new chunk is that of no inputs.
func (c *Chunk) prefixes(ofNoInputs Value) (lo, hi Value) {
	if c.Next == 0 {
		return ofNoInputs, ofNoInputs
	}
	return c.Prefixes[0], c.Prefixes[1]
}

// Window takes so many inputs with a sign, and writes for each the greatest in its window.
func (c *Chunk) Window(out, in *Ends, sign Sign, count int) {
	inLos, inHis := cut(in, count)
	outLos, outHis := cut(out, count)
	cellLos, cellHis := cut(&c.Cells, len(c.Cells[0]))
	prefixLo, prefixHi := c.prefixes(-infinity)
	next := c.Next
	for i := range count {
		lo := inLos[i] * Value(sign)
		prefixLo = max(prefixLo, lo)
		outLos[i] = max(cellLos[next], prefixLo)
		cellLos[next] = lo

		hi := inHis[i] * Value(sign)
		prefixHi = max(prefixHi, hi)
		outHis[i] = max(cellHis[next], prefixHi)
		cellHis[next] = hi

		next++
		if next == len(cellLos) {
			toSuffixes(cellLos, cellHis)
			prefixLo, prefixHi = -infinity, -infinity
			next = 0
		}
	}
	c.Prefixes = [2]Value{prefixLo, prefixHi}
	c.Next = next
}

// toSuffixes replaces each value with the greatest from there on.
func toSuffixes(los, his []Value) {
	his = his[:len(los)]
	lo, hi := -infinity, -infinity
	for i := len(los) - 1; i >= 0; i-- {
		lo, hi = max(lo, los[i]), max(hi, his[i])
		los[i], his[i] = lo, hi
	}
}

// ExactWindow is [Chunk.Window] on the lower ends alone. It leaves the upper ends of the chunk out of date.
func (c *Chunk) ExactWindow(out, in []Value, sign Sign) {
	in = in[:len(out)]
	cells := c.Cells[0]
	prefix, _ := c.prefixes(-infinity)
	next := c.Next
	for i := range out {
		x := in[i] * Value(sign)
		prefix = max(prefix, x)
		out[i] = max(cells[next], prefix)
		cells[next] = x

		next++
		if next == len(cells) {
			toExactSuffixes(cells)
			prefix = -infinity
			next = 0
		}
	}
	c.Prefixes[0] = prefix
	c.Next = next
}

// toExactSuffixes is toSuffixes for one end.
func toExactSuffixes(values []Value) {
	suffix := -infinity
	for i := len(values) - 1; i >= 0; i-- {
		suffix = max(suffix, values[i])
		values[i] = suffix
	}
}

// Since writes the lesser of what [Chunk.Window] gives for the trigger and what [Since] gives, in one pass.
// It keeps up the last margin of the latter.
func (c *Chunk) Since(out, guard, trigger *Ends, last *[2]Value, count int) {
	guardLos, guardHis := cut(guard, count)
	triggerLos, triggerHis := cut(trigger, count)
	outLos, outHis := cut(out, count)
	cellLos, cellHis := cut(&c.Cells, len(c.Cells[0]))
	prefixLo, prefixHi := c.prefixes(-infinity)
	lastLo, lastHi := last[0], last[1]
	next := c.Next
	for i := range count {
		lo := triggerLos[i]
		prefixLo = max(prefixLo, lo)
		lastLo = max(lo, min(guardLos[i], lastLo))
		outLos[i] = min(max(cellLos[next], prefixLo), lastLo)
		cellLos[next] = lo

		hi := triggerHis[i]
		prefixHi = max(prefixHi, hi)
		lastHi = max(hi, min(guardHis[i], lastHi))
		outHis[i] = min(max(cellHis[next], prefixHi), lastHi)
		cellHis[next] = hi

		next++
		if next == len(cellLos) {
			toSuffixes(cellLos, cellHis)
			prefixLo, prefixHi = -infinity, -infinity
			next = 0
		}
	}
	c.Prefixes = [2]Value{prefixLo, prefixHi}
	c.Next = next
	*last = [2]Value{lastLo, lastHi}
}

// UntilInWindow is [Chunk.Window] for an until. Its prefixes and suffixes have two parts, in two chunks that move
// together: whether the goal is reached with the guard holding before it, and whether the guard holds throughout.
func UntilInWindow(out, guard, goal *Ends, reached, guarded *Chunk, count int) {
	guardLos, guardHis := cut(guard, count)
	goalLos, goalHis := cut(goal, count)
	outLos, outHis := cut(out, count)
	reachedLos, reachedHis := cut(&reached.Cells, len(reached.Cells[0]))
	guardedLos, guardedHis := cut(&guarded.Cells, len(reachedLos))
	reachedLo, reachedHi := reached.prefixes(-infinity)
	guardedLo, guardedHi := guarded.prefixes(infinity)
	next := reached.Next
	for i := range count {
		goalLo, guardLo := goalLos[i], guardLos[i]
		reachedLo = max(reachedLo, min(goalLo, guardedLo))
		guardedLo = min(guardedLo, guardLo)
		outLos[i] = max(reachedLos[next], min(guardedLos[next], reachedLo))
		reachedLos[next], guardedLos[next] = goalLo, guardLo

		goalHi, guardHi := goalHis[i], guardHis[i]
		reachedHi = max(reachedHi, min(goalHi, guardedHi))
		guardedHi = min(guardedHi, guardHi)
		outHis[i] = max(reachedHis[next], min(guardedHis[next], reachedHi))
		reachedHis[next], guardedHis[next] = goalHi, guardHi

		next++
		if next == len(reachedLos) {
			toUntilSuffixes(&reached.Cells, &guarded.Cells)
			reachedLo, reachedHi = -infinity, -infinity
			guardedLo, guardedHi = infinity, infinity
			next = 0
		}
	}
	reached.Prefixes = [2]Value{reachedLo, reachedHi}
	guarded.Prefixes = [2]Value{guardedLo, guardedHi}
	reached.Next, guarded.Next = next, next
}

// toUntilSuffixes replaces each goal and guard with the two parts of the suffix that starts there.
func toUntilSuffixes(goals, guards *Ends) {
	goalLos, goalHis := cut(goals, len(goals[0]))
	guardLos, guardHis := cut(guards, len(goalLos))
	reachedLo, reachedHi := -infinity, -infinity
	guardedLo, guardedHi := infinity, infinity
	for i := len(goalLos) - 1; i >= 0; i-- {
		reachedLo = max(goalLos[i], min(guardLos[i], reachedLo))
		guardedLo = min(guardLos[i], guardedLo)
		goalLos[i], guardLos[i] = reachedLo, guardedLo

		reachedHi = max(goalHis[i], min(guardHis[i], reachedHi))
		guardedHi = min(guardHis[i], guardedHi)
		goalHis[i], guardHis[i] = reachedHi, guardedHi
	}
}
