package trace

import (
	"math"

	"github.com/tristl/tristl/stl/trace/internal/text"
)

// Numbers returns the row's samples in the order of the columns, valid until the next row.
// NaN stands for a sample that is missing, a cell that is empty, and a column that is only Text.
func (r *Rows) Numbers() []float64 {
	numbers := r.numbers[:len(r.slots)] // This spares the loop a bounds check.
	for i, slot := range r.slots {
		numbers[i] = slot.Value
	}
	return numbers
}

// Empty reports whether the row says nothing of column i: its cell is empty, or its key absent.
// A cell such as NaN or null is not empty: it says that the sample is missing.
func (r *Rows) Empty(i int) bool { return r.slots[i].Empty }

// Number reads the cell of column i as a number, even if the column is Text.
func (r *Rows) Number(i int) (float64, error) {
	slot := r.slots[i]
	if slot.Number || len(slot.Cell) == 0 {
		return slot.Value, nil
	}
	numbers := &r.log.Numbers
	if value, ok := numbers.ReadPlain(slot.Cell); ok {
		return value, nil
	}
	value, err := numbers.Read(text.Trim(slot.Cell), r.parser.Place(slot.Index))
	if err != nil {
		return math.NaN(), err
	}
	if err := numbers.CheckMark(); err != nil {
		return math.NaN(), err
	}
	return value, nil
}

// saysMissing reports whether the cell of column i is NaN or the like.
func (r *Rows) saysMissing(i int) bool {
	return r.log.Numbers.SaysMissing(text.Trim(r.slots[i].Cell))
}

// Text returns the cell of column i as written, or "" if it is empty, JSON's null, one of the texts
// of [WithMissing], or not in a Text column. A text that came before costs no allocation.
func (r *Rows) Text(i int) string {
	slot := r.slots[i]
	if !slot.Text || len(slot.Cell) == 0 || r.log.Numbers.IsPlaceholder(slot.Cell) {
		return ""
	}
	return r.texts.String(slot.Cell)
}

// maxCachedBytes bounds the texts of one log that are remembered.
const maxCachedBytes = 8 << 20
