package offline

// assignBuffers gives each result a buffer. A later result takes a buffer over once
// nothing reads it any more, so a long formula needs few of them.
func (e *Evaluator) assignBuffers(resultCount int) {
	e.bufferOf = make([]int, resultCount)
	// All comparisons are made before the first pass, so their results cannot share.
	for _, c := range e.ofColumns {
		e.bufferOf[c.out] = e.newBuffer()
	}
	for _, c := range e.ofTerms {
		e.bufferOf[c.out] = e.newBuffer()
	}
	lastReader := e.lastReaders()
	var free []int
	for i, p := range e.passes {
		// The result gets its buffer before the operands give up theirs, since a pass cannot write over what it reads.
		if len(free) == 0 {
			free = append(free, e.newBuffer())
		}
		e.bufferOf[p.out] = free[len(free)-1]
		free = free[:len(free)-1]
		for _, r := range []result{p.x.result, p.y.result} {
			if last, ok := lastReader[r]; ok && last == i {
				free = append(free, e.bufferOf[r])
				delete(lastReader, r) // The pass may have it as both operands.
			}
		}
	}
}

// lastReaders returns the index of the last pass that reads each result.
// It leaves out the result of the whole formula, which must last to the end.
func (e *Evaluator) lastReaders() map[result]int {
	lastReader := map[result]int{}
	for i, p := range e.passes {
		if p.op != opTrue {
			lastReader[p.x.result] = i
			lastReader[p.y.result] = i
		}
	}
	delete(lastReader, e.root.result)
	return lastReader
}

func (e *Evaluator) newBuffer() int {
	e.bufferCount++
	return e.bufferCount - 1
}
