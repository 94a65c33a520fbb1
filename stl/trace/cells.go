package trace

import (
	"cmp"
	"math"

	"github.com/tristl/tristl/stl/trace/internal/text"
)

// Numbers returns the row's samples in the order of the columns, valid until the next row.
// NaN stands for a sample that is missing, a cell that is empty, and a column that is only Text.
func (r *Rows) Numbers() []float64 {
	numbers := r.numbers[:len(r.slots)]
	for i, s := range r.slots {
		numbers[i] = s.Value
	}
	return numbers
}

// Empty reports whether the row says nothing of column i: its cell is empty, or its key absent.
// A cell such as NaN or null is not empty: it says that the sample is missing.
func (r *Rows) Empty(i int) bool { return r.slots[i].Empty }

// Number reads the cell of column i as a number, even if the column is Text.
func (r *Rows) Number(i int) (float64, error) {
	s, numbers := r.slots[i], &r.log.Numbers
	if s.Number || len(s.Cell) == 0 {
		return s.Value, nil
	}
	if value, ok := numbers.Plain(s.Cell); ok {
		return value, nil
	}
	value, err := numbers.Read(text.Trim(s.Cell), r.source.Place(s.Index))
	if err = cmp.Or(err, numbers.Check()); err != nil {
		return math.NaN(), err
	}
	return value, nil
}

// Text returns the cell of column i as written, or "" if it is empty, JSON's null, one of the texts
// of [WithMissing], or not in a Text column. A text that came before costs no allocation.
func (r *Rows) Text(i int) string {
	s := r.slots[i]
	if !s.Text || len(s.Cell) == 0 || r.log.Numbers.IsMarker(s.Cell) {
		return ""
	}
	return r.texts.intern(s.Cell)
}

// maxTexts bounds the bytes of the texts that are remembered, since a log may make up new ones for ever.
const maxTexts = 8 << 20

// texts remembers cells as strings.
type texts struct {
	known map[string]string
	size  int
}

func (t *texts) intern(written []byte) string {
	const overhead = 48 // of an entry
	if s, ok := t.known[string(written)]; ok {
		return s
	}
	if t.known == nil || t.size > maxTexts {
		*t = texts{known: map[string]string{}}
	}
	raw := string(written)
	t.known[raw], t.size = text.ToUTF8(raw), t.size+len(raw)+overhead
	return t.known[raw]
}
