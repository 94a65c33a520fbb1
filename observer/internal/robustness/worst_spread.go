package robustness

import "slices"

// A long block pays better for the call of each instruction. But one instruction is the least that a step can
// execute, so with few of them a long block makes some steps much slower than the others. It also takes more memory.
const (
	minQueryBlockSize = 64
	maxQueryBlockSize = 256
)

// maxQueryChunkSize keeps the pass over a complete chunk, which falls to one step, to a few microseconds.
const maxQueryChunkSize = 4096

// blockSizeFor returns how many rows the blocks of a WorstMargins have: about two for each atom and operator.
// Wide windows get the longest blocks, with which they need the fewest histories.
func blockSizeFor(p *Pipeline) int {
	isWide := func(op operator) bool { return op.remembers > maxMiddleWindows*maxQueryBlockSize }
	if slices.ContainsFunc(p.operators, isWide) {
		return maxQueryBlockSize
	}
	size := minQueryBlockSize
	for size < maxQueryBlockSize && size < 2*(len(p.atoms)+len(p.operators)) {
		size *= 2
	}
	return size
}

// spread returns the dueAfter of a QuerySet, which gives each row of a block about the same work.
func spread(p *blockProgram) []int {
	var total int64
	for i := range p.instructions {
		total += costOf(&p.instructions[i])
	}
	dueAfter := make([]int, p.blockSize+1)
	var done int64
	next := 0
	for rows := range dueAfter {
		// The share of the cost that is done must keep up with the share of the rows that have come.
		for done*int64(p.blockSize) < total*int64(rows) {
			done += costOf(&p.instructions[next])
			next++
		}
		dueAfter[rows] = next
	}
	return dueAfter
}

// costOf returns about how long an instruction takes, as a multiple of an "and".
func costOf(in *instruction) int64 {
	const (
		perHistory = 2
		toSlide    = 4
		toScan     = 3
		toFindTick = 1 // of a new least margin
	)
	cost := 1 + perHistory*int64(in.to-in.from)
	switch in.kind {
	case windowOperator:
		return cost + toSlide
	case outputInstruction:
		return cost + toFindTick
	case sinceOperator:
		return cost + toScan
	case boundedSinceOperator, untilOperator:
		return cost + toSlide + toScan
	default:
		return cost
	}
}
