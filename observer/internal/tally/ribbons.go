package tally

import (
	"slices"

	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
)

// Marks say what was found in some ticks, with a bit for each kind of finding.
type Marks uint8

// The marks. Their values are part of the saved state, and of the API of package check.
const (
	MarkTrue Marks = 1 << iota
	MarkOpen
	MarkGap
	MarkFalse

	allMarks = MarkTrue | MarkOpen | MarkGap | MarkFalse
)

// Ribbons has one ribbon for each requirement. A ribbon is a fixed number of cells,
// each with the marks of some ticks. When the run outgrows the cells, neighbours
// merge, so no mark is lost. Nil Ribbons record nothing.
type Ribbons struct {
	count int
	cells int     // Each ribbon has so many.
	shift uint    // A cell stands for 1<<shift ticks.
	marks []Marks // The ribbons follow one another.
}

// NewRibbons returns so many ribbons of so many cells each. They have allocated nothing yet.
// With no cells, it returns nil.
func NewRibbons(count, cells int) *Ribbons {
	if cells == 0 {
		return nil
	}
	return &Ribbons{count: count, cells: cells}
}

// Enabled reports whether the ribbons record anything.
func (r *Ribbons) Enabled() bool { return r != nil }

// Declare lists the state. The owner saves it with [Ribbons.Code].
func (r *Ribbons) Declare(v *state.Visitor) {
	if !r.Enabled() {
		return
	}
	const mostCells = 1 << 40 // No memory limit allows more, and the product below cannot overflow.
	state.Object(v, r)
	state.Value(v, &r.shift, 0)
	state.Slice(v, &r.marks, int64(r.count)*min(int64(r.cells), mostCells))
}

// Paint adds marks to the ticks from one to another of the i-th ribbon.
func (r *Ribbons) Paint(i int, from, to int64, marks Marks) {
	if !r.Enabled() || from > to {
		return
	}
	r.makeRoomFor(to)
	ribbon := r.ribbon(i)
	for cell := from >> r.shift; cell <= to>>r.shift; cell++ {
		ribbon[cell] |= marks
	}
}

// Read returns a copy of the i-th ribbon of a run of so many ticks, and the ticks in one of its cells.
func (r *Ribbons) Read(i int, runTicks int64) (cells []Marks, width int64) {
	if !r.Enabled() || runTicks == 0 {
		return nil, 1
	}
	lastTick := runTicks - 1
	r.makeRoomFor(lastTick)
	return slices.Clone(r.ribbon(i)[:lastTick>>r.shift+1]), 1 << r.shift
}

func (r *Ribbons) ribbon(i int) []Marks { return r.marks[i*r.cells:][:r.cells] }

// makeRoomFor doubles the width of the cells of all ribbons until a tick has a cell.
func (r *Ribbons) makeRoomFor(tick int64) {
	for tick>>r.shift >= int64(r.cells) {
		for i := range r.count {
			mergeNeighbours(r.ribbon(i))
		}
		r.shift++
	}
}

func mergeNeighbours(ribbon []Marks) {
	for cell, marks := range ribbon {
		ribbon[cell] = 0
		ribbon[cell/2] |= marks
	}
}

// Code saves or loads the ribbons of a run of so many ticks. The saved ribbons may have another number of cells.
func (r *Ribbons) Code(c state.Codec, runTicks int64) {
	for i := range r.count {
		if c.Loading() {
			r.load(c.Reader, i, runTicks)
			continue
		}
		cells, width := r.Read(i, runTicks)
		c.Writer.Int(width)
		for _, marks := range cells {
			c.Writer.Int(int64(marks))
		}
	}
}

// load paints the saved cells onto the i-th ribbon.
func (r *Ribbons) load(from *saved.Reader, i int, runTicks int64) {
	width := from.Int(1, 2*saved.MostTicks)
	for first := int64(0); first < runTicks; first += width {
		marks := Marks(from.Int(0, int64(allMarks)))
		if !from.Require(true) {
			return // The state is damaged, and may claim any number of cells.
		}
		r.Paint(i, first, min(first+width, runTicks)-1, marks)
	}
}
