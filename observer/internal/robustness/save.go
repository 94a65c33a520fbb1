package robustness

import (
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
)

// savedSeries is the saved form of a run of a [Pipeline], as package saved defines it. It has series
// of margins of sub-formulas, and not the cells, which depend on the method and on where a chunk began.
type savedSeries struct {
	pipeline *Pipeline
	coder    operatorCoder
	ticks    int64    // how many the run has taken
	outputs  []output // the formulas that are saved
}

// An operatorCoder saves and loads the series of the operator with an index, which remembers so many ticks.
type operatorCoder interface {
	saveOperator(to *saved.Writer, index, length int)
	loadOperator(from *saved.Reader, index, length int)
}

func (s *PipelineState) series(ticks int64, outputs ...output) savedSeries {
	return savedSeries{pipeline: s.pipeline, coder: s, ticks: ticks, outputs: outputs}
}

// Declare declares a piece for each sub-formula that remembers something:
// depth first and left to right, each after its operands and only once.
func (s savedSeries) Declare(v *state.Visitor) {
	visited := map[*subformula]bool{}
	var visit func(*subformula)
	visit = func(sub *subformula) {
		if visited[sub] {
			return
		}
		visited[sub] = true
		for _, operand := range sub.operands {
			visit(operand)
		}
		if len(sub.operators) > 0 {
			v.Saved("margins of "+sub.node.Key(), func(codec state.Codec) { s.code(codec, sub) })
		}
	}
	for _, out := range s.outputs {
		visit(out.subformula)
	}
}

func (s savedSeries) code(codec state.Codec, sub *subformula) {
	for _, index := range sub.operators {
		op := &s.pipeline.operators[index]
		// An operator remembers no tick before tick 0.
		length := int(min(op.remembers, max(s.ticks-op.firstStep, 0)))
		if codec.Loading() {
			s.coder.loadOperator(codec.Reader, index, length)
		} else {
			s.coder.saveOperator(codec.Writer, index, length)
		}
	}
}

// saveOperator writes the series of an operator that remembers so many ticks.
func (s *PipelineState) saveOperator(to *saved.Writer, index, length int) {
	op := &s.links.operators[index]
	next := op.state.next
	lastSince := func(int) margin { return op.state.lastSince }
	switch op.kind {
	case delayOperator:
		ring := op.cells
		writeSeries(to, length, func(age int) margin { return ring[(next-1-age+len(ring))%len(ring)] })
	case sinceOperator:
		writeSeries(to, length, lastSince)
	case windowOperator:
		writeSeries(to, length, suffixes(op.cells, next, surelyFalse, margin.or))
	case boundedSinceOperator:
		writeSeries(to, min(length, 1), lastSince)
		writeSeries(to, length, suffixes(op.cells, next, surelyFalse, margin.or))
	case untilOperator:
		suffix := suffixes(op.segments, next, emptySegment, segment.join)
		writeSeries(to, length, func(age int) margin { return suffix(age).reached })
		suffix = suffixes(op.segments, next, emptySegment, segment.join)
		writeSeries(to, length, func(age int) margin { return suffix(age).guarded })
	default:
		panic(op.kind.unhandled())
	}
}

// suffixes returns a function that joins the inputs of a window, from the one of
// some age to the newest. It must be called with the ages 0, 1, 2 and so on, in turn.
func suffixes[T any](cells []T, next int, empty T, join func(older, newer T) T) func(age int) T {
	newer := empty // the inputs of the current chunk that have been visited
	return func(age int) T {
		if age < next {
			newer = join(cells[next-1-age], newer)
			return newer
		}
		ageInPreviousChunk := age - next
		return join(cells[len(cells)-2-ageInPreviousChunk], newer)
	}
}

// loadOperator reads what saveOperator wrote, into an operator that has been reset. A window is then at
// the start of a chunk, so the series are exactly the suffixes of the previous chunk that its cells must have.
func (s *PipelineState) loadOperator(from *saved.Reader, index, length int) {
	op := &s.links.operators[index]
	setLastSince := func(_ int, m margin) { op.state.lastSince = m }
	switch op.kind {
	case delayOperator:
		readSeries(from, length, func(age int, m margin) { op.cells[len(op.cells)-1-age] = m })
	case sinceOperator:
		readSeries(from, length, setLastSince)
	case windowOperator:
		loadWindow(from, op.cells, length)
	case boundedSinceOperator:
		readSeries(from, min(length, 1), setLastSince)
		loadWindow(from, op.cells, length)
	case untilOperator:
		newest := len(op.segments) - 2
		readSeries(from, length, func(age int, m margin) { op.segments[newest-age].reached = m })
		readSeries(from, length, func(age int, m margin) { op.segments[newest-age].guarded = m })
	default:
		panic(op.kind.unhandled())
	}
}

func loadWindow(from *saved.Reader, cells []margin, length int) {
	newest := len(cells) - 2
	readSeries(from, length, func(age int, m margin) { cells[newest-age] = m })
	// A suffix that starts before tick 0 equals the one that starts at tick 0.
	oldest := newest + 1 - length
	fill(cells[:oldest], cells[oldest])
}
