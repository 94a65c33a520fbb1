package robustness

import (
	"github.com/tristl/tristl/observer/internal/robustness/floats"
	"github.com/tristl/tristl/observer/internal/state"
)

// A blockState is the state of one run of a [blockProgram]. It can be copied between any two instructions.
type blockState struct {
	program *blockProgram

	histories []history
	cells     []floats.Value // of the histories
	carried   []Range        // for each instruction: the last margin of a since, or an atom's range in the rows of a tick

	columns      []column       // These point into the next field, so they are not copied.
	columnValues []floats.Value // the ends of all columns
	columnExact  []bool         // whether each is exact

	workspace workspace
}

// A workspace has the columns that an instruction works in. They hold nothing from one to the next.
type workspace struct {
	long  [3]column // Each has room for a block, and for the first history of a window.
	short [2]column // Each has room for a block. A window does not use these.

	longValues, shortValues []floats.Value
}

func (w *workspace) declare(v *state.Visitor, blockSize int) {
	state.Scratch(v, &w.longValues, len(w.long)*columnLength(2*blockSize))
	state.Scratch(v, &w.shortValues, len(w.short)*columnLength(blockSize))
	if v.Allocating() {
		placeColumns(w.long[:], w.longValues)
		placeColumns(w.short[:], w.shortValues)
	}
}

// A block says which rows of values the instructions are to take. Mostly each row is a tick.
type block struct {
	now         int64 // the step of its first tick
	rows, ticks int
	offset      int  // where its rows start in the values of the terms
	future      bool // Its ticks have not come.

	// repeats is set if its rows are all the same. So were those of so many ticks just before it.
	repeats int64
}

// A rowSource has the rows of a block.
type rowSource interface {
	// Values returns the value of a term in each row.
	Values(slot int) []float64
	// endsTick says of each row whether it is the last of its tick. It returns nil if each row is a tick by itself.
	endsTick() []bool
}

// Declare lists the state.
func (s *blockState) Declare(v *state.Visitor) {
	p := s.program
	state.Preset(v, &s.histories, p.histories)
	state.Buffer(v, &s.cells, p.cells)
	state.Preset(v, &s.carried, p.carried)
	if v.Resetting() {
		for i := range s.histories {
			s.histories[i].reset(s.cells)
		}
		return // The rest is written before it is read.
	}
	state.Scratch(v, &s.columns, p.columns)
	state.Buffer(v, &s.columnValues, int64(p.columns)*int64(columnLength(p.blockSize)))
	state.Buffer(v, &s.columnExact, p.columns)
	s.workspace.declare(v, p.blockSize)
	if v.Allocating() {
		placeColumns(s.columns, s.columnValues)
		// A reset leaves the upper ends alone. If a gap were the first to touch them, its step would wait for pages.
		floats.Fill(s.cells, falseValue)
	}
}

func (s *blockState) operand(in input) operand {
	c := &s.columns[in.column]
	c.exact = s.columnExact[in.column]
	return operand{column: c, negated: in.negated}
}

// execute takes a block through the instruction with an index, which must not be an outputInstruction.
func (s *blockState) execute(index int, b *block, source rowSource) {
	in := &s.program.instructions[index]
	out := &s.columns[in.out]
	count := b.ticks
	if in.eachRow {
		count = b.rows
	}
	switch {
	case in.kind == compareInstruction:
		s.compare(index, b, source, out)
	case count == 0: // The block lies within one tick, and does not end it.
	case in.kind == trueInstruction:
		out.fill(surelyTrue, count)
	case in.kind == andOperator:
		andBlock(s.operand(in.left), s.operand(in.right), count, out)
	case in.kind == maskOperator:
		maskBlock(in.firstStep-b.now, s.operand(in.right), count, out)
	case in.kind == windowOperator && b.repeats > in.inputSpan:
		steadyFor := b.repeats - in.inputSpan
		s.workspace.steadyWindow(s.histories[in.from:in.to], s.cells, s.operand(in.right), steadyFor, count, out)
	default:
		s.remember(index, s.operand(in.left), s.operand(in.right), count, out)
	}
	s.columnExact[in.out] = out.exact
}

// remember takes so many ticks through an instruction that remembers earlier ones.
func (s *blockState) remember(index int, left, right operand, ticks int, out *column) {
	in := &s.program.instructions[index]
	histories := s.histories[in.from:in.to]
	switch in.kind {
	case delayOperator:
		histories[0].delay(s.cells, right, ticks, out)
	case windowOperator:
		s.workspace.window(histories, s.cells, right, ticks, out)
	case untilOperator:
		s.workspace.until(histories, s.cells, left, right, ticks, out)
	case sinceOperator:
		scanBlock(floats.Since, left, right, &s.carried[index], ticks, out)
	case boundedSinceOperator:
		s.workspace.boundedSince(histories, s.cells, left, right, &s.carried[index], ticks, out)
	default:
		panic(in.kind.unhandled())
	}
}

// compare executes a compareInstruction.
func (s *blockState) compare(index int, b *block, source rowSource, out *column) {
	in := &s.program.instructions[index]
	in.atoms[lower].compareBlock(b, source, out)
	if in.atoms[upper] != in.atoms[lower] {
		ofUpper := &s.workspace.short[0]
		in.atoms[upper].compareBlock(b, source, ofUpper)
		copy(out.ends[upper][:b.rows], operand{column: ofUpper}.values(upper))
		out.exact = false
	}
	if endsTick := source.endsTick(); endsTick != nil && !in.eachRow {
		mergeRows(out, endsTick, &s.carried[index])
	}
}

// compareBlock writes the margin of an atom in each row of a block.
func (a *atom) compareBlock(b *block, source rowSource, out *column) {
	xs, ys := source.Values(a.x)[b.offset:], source.Values(a.y)[b.offset:]
	anyMissing := floats.Compare(out.ends[lower][:b.rows], out.ends[upper], xs, ys, a.comparison.rule(b.future))
	out.exact = !anyMissing
}
