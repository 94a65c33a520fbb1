package offline

// assignBuffers gives each plane a buffer. A later plane takes a buffer over once
// nothing reads it any more, so a long formula needs few of them.
func (j *Judge) assignBuffers(planes int) {
	j.bufferOf = make([]int, planes)
	// All comparisons are made before the first pass, so their planes cannot share.
	for _, c := range j.comparisons {
		j.bufferOf[c.yes] = j.newBuffer()
		j.bufferOf[c.no] = j.newBuffer()
	}
	lastReader := j.lastReaders()
	var free []int
	for i, p := range j.passes {
		// The result gets its buffer before the operands give up theirs, since a pass cannot write over what it reads.
		if len(free) == 0 {
			free = append(free, j.newBuffer())
		}
		j.bufferOf[p.out] = free[len(free)-1]
		free = free[:len(free)-1]
		for _, plane := range []int{p.x.plane, p.y.plane} {
			if last, ok := lastReader[plane]; ok && last == i {
				free = append(free, j.bufferOf[plane])
				delete(lastReader, plane) // The pass may have it as both operands.
			}
		}
	}
}

// lastReaders returns the index of the last pass that reads each plane.
// It leaves out the planes of the whole formula, which must last to the end.
func (j *Judge) lastReaders() map[int]int {
	lastReader := map[int]int{}
	for i, p := range j.passes {
		if p.op != opTrue {
			lastReader[p.x.plane] = i
			lastReader[p.y.plane] = i
		}
	}
	delete(lastReader, j.sure.plane)
	delete(lastReader, j.possible.plane)
	return lastReader
}

func (j *Judge) newBuffer() int {
	j.buffers++
	return j.buffers - 1
}
