package robustness

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/robustness/floats"
	"github.com/tristl/tristl/observer/internal/saved"
)

func (s *blockState) series(ticks int64, outputs ...output) savedSeries {
	return savedSeries{pipeline: s.program.pipeline, coder: s, ticks: ticks, outputs: outputs}
}

// saveOperator writes the series of an operator that remembers so many ticks.
func (s *blockState) saveOperator(to *saved.Writer, operator, length int) {
	index := s.program.ofOperator[operator]
	in := &s.program.instructions[index]
	histories := s.histories[in.from:in.to]
	if in.kind == sinceOperator || in.kind == boundedSinceOperator {
		writeSeries(to, min(length, 1), func(int) margin { return fromRange(s.carried[index]) })
	}
	switch in.kind {
	case sinceOperator:
	case delayOperator:
		writeSeries(to, length, func(age int) margin { return histories[0].at(s.cells, age) })
	case windowOperator, boundedSinceOperator:
		at := func(i, age int) margin { return histories[i].at(s.cells, age) }
		writeSeries(to, length, suffixesOfHistories(histories, at, surelyFalse, margin.or))
	case untilOperator:
		half := len(histories) / 2
		at := func(i, age int) segment {
			return segment{reached: histories[i].at(s.cells, age), guarded: histories[half+i].at(s.cells, age)}
		}
		suffix := suffixesOfHistories(histories[:half], at, emptySegment, segment.join)
		writeSeries(to, length, func(age int) margin { return suffix(age).reached })
		suffix = suffixesOfHistories(histories[:half], at, emptySegment, segment.join)
		writeSeries(to, length, func(age int) margin { return suffix(age).guarded })
	default:
		panic(in.kind.unhandled())
	}
}

// suffixesOfHistories is suffixes for a window that has histories. The function at reads one of those at some age.
func suffixesOfHistories[T any](
	histories []history, at func(history, age int) T, empty T, join func(older, newer T) T,
) func(age int) T {
	current := 0   // the history that has the next suffix
	firstAge := 0  // the age of the suffix that its newest entry gives
	newer := empty // the last suffix
	return func(age int) T {
		for age-firstAge == histories[current].length {
			firstAge = age
			current++
		}
		// In a later history, an entry is a window that overlaps the last suffix, and starts one tick before it.
		newer = join(at(current, age-firstAge), newer)
		return newer
	}
}

// loadOperator reads what saveOperator wrote. The suffixes of some inputs
// have the same suffixes as those inputs, so the operator takes them as its inputs.
func (s *blockState) loadOperator(from *saved.Reader, operator, length int) {
	index := s.program.ofOperator[operator]
	in := &s.program.instructions[index]
	lastSince := surelyFalse
	if in.kind == sinceOperator || in.kind == boundedSinceOperator {
		readSeries(from, min(length, 1), func(_ int, m margin) { lastSince = m })
	}
	if in.kind != sinceOperator {
		right := readOldestFirst(from, length)
		left := right // Only an until remembers its left input.
		if in.kind == untilOperator {
			left = readOldestFirst(from, length)
		}
		s.replay(index, left, right)
	}
	s.carried[index] = lastSince.toRange()
}

func readOldestFirst(from *saved.Reader, length int) []margin {
	var margins []margin
	readSeries(from, length, func(_ int, m margin) { margins = append(margins, m) })
	slices.Reverse(margins)
	return margins
}

// replay makes an instruction remember only some inputs. There are fewer on one side if the state is damaged.
func (s *blockState) replay(index int, left, right []margin) {
	in := &s.program.instructions[index]
	for i := in.from; i < in.to; i++ {
		s.histories[i].reset(s.cells) // Sub-formulas that share an operator each load it.
	}
	count := min(len(left), len(right))
	blockSize := min(s.program.blockSize, count)
	var columns [3]column
	placeColumns(columns[:], make([]floats.Value, len(columns)*columnLength(blockSize)))
	leftColumn, rightColumn, unused := &columns[0], &columns[1], &columns[2]
	for from := 0; from < count; from += blockSize {
		ticks := min(blockSize, count-from)
		leftColumn.setAll(left[from:][:ticks])
		rightColumn.setAll(right[from:][:ticks])
		s.remember(index, operand{column: leftColumn}, operand{column: rightColumn}, ticks, unused)
	}
}
