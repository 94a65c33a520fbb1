package trace

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"time"
)

// A Column is one that [Rows] is to read.
type Column struct {
	Name     string
	Text     bool // its cells are taken as written, and read as numbers only by [Rows.Number]
	Optional bool // the log may lack it, and then it is empty in every row
	Sparse   bool // rows of JSON may leave it out with no warning, as they may an Optional one
}

// Rows reads a log row by row, each with its timestamp. It belongs to one goroutine at a time.
type Rows struct {
	input    *input
	source   source
	clock    clock
	anyOrder bool
	slots    []int // where each column is in a row
	numbers  []float64
	texts    map[string]string
	elapsed  time.Duration
	line     int64
	err      error
}

var errNoTime = errors.New("a time unit or a max gap needs a time column (WithTime)")

// NewRows is like [NewReader], for a caller that places rows in time by itself, or reads text.
// The time column may be "", for none.
func NewRows(r io.Reader, timeColumn string, columns []Column, opts ...Option) (*Rows, error) {
	s, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	if s.maxGap != 0 {
		return nil, errors.New("rows are not placed on a grid: WithTime and WithMaxGap are for NewReader")
	}
	s.column = timeColumn
	return newRows(r, columns, s)
}

func newRows(r io.Reader, columns []Column, s settings) (*Rows, error) {
	if s.column == "" && s.unit != 0 {
		return nil, errNoTime
	}
	text, err := decode(r)
	if err != nil {
		return nil, err
	}
	in, slots := newInput(text, columns, s)
	source, err := sniff(in)
	if err != nil {
		return nil, err
	}
	return &Rows{
		input: in, source: source, clock: clock{input: in, unit: s.unit}, anyOrder: s.anyOrder,
		slots: slots, numbers: make([]float64, len(slots)), texts: map[string]string{},
	}, nil
}

// Next moves to the next row. After the last it returns [io.EOF]; a log with no rows is an error.
// Once Next has returned an error, it always returns that error.
func (r *Rows) Next() error {
	for r.err == nil {
		row, err := r.source.next()
		switch in := r.input; {
		case err != nil:
			if r.err = err; r.line == 0 && errors.Is(err, io.EOF) {
				r.err = place{line: in.lines.number}.errorf("the log ends here, and has no rows")
			}
		case !in.timed():
			r.line = row.line
			return nil
		case !isMissing(row.cells[in.time]):
			r.err = r.readTime(row)
			return r.err
		case in.hasSamples():
			r.err = r.source.place(in.time).errorf("the row has samples but no timestamp")
		default:
			in.warnings.add(&untimedRow, row.line)
		}
	}
	return r.err
}

func (r *Rows) readTime(row *row) error {
	stamp, at := row.cells[r.input.time], r.source.place(r.input.time)
	elapsed, err := r.clock.elapsed(stamp, at)
	if err != nil {
		return err
	}
	if elapsed < r.elapsed && !r.anyOrder {
		return at.errorf("time runs backwards: %s is before the timestamp of line %d%s", quote(stamp), r.line, r.clock.whyBackwards())
	}
	r.elapsed, r.line = elapsed, row.line
	return nil
}

// Numbers returns the row's samples in the order of the columns, valid until the next row.
// NaN stands for a sample that is missing, a cell that is empty, and a Text column.
func (r *Rows) Numbers() []float64 { return r.arrange(r.input.row.values) }

func (r *Rows) arrange(values []float64) []float64 {
	for i, slot := range r.slots {
		r.numbers[i] = values[slot]
	}
	return r.numbers
}

// Empty reports whether the row says nothing of column i: its cell is empty, or its key absent.
// A cell such as NaN or null is not empty: it says that the sample is missing.
func (r *Rows) Empty(i int) bool { return r.input.row.empty[r.slots[i]] }

// Text returns the cell of Text column i as written, or "" if it is empty, JSON's null, or one of
// the texts of [WithMissing]. A text that came before costs no allocation.
func (r *Rows) Text(i int) string {
	const most = 1 << 16
	cell := r.input.row.cells[r.slots[i]]
	text, ok := r.texts[string(cell)]
	if !ok {
		if text = toUTF8(string(cell)); slices.Contains(r.input.missing, text) {
			text = ""
		}
		if len(r.texts) < most && len(cell) <= maxPath {
			r.texts[string(cell)] = text
		}
	}
	return text
}

// Number reads the cell of column i as a number, even if the column is Text.
func (r *Rows) Number(i int) (float64, error) {
	in, slot := r.input, r.slots[i]
	if in.wants[slot].number {
		return in.row.values[slot], nil
	}
	value, err := in.number(in.row.cells[slot], r.source.place(slot))
	if err != nil {
		return 0, err
	}
	return value, in.decimals.check()
}

// Time returns the row's timestamp, in UTC. Numbers and times of day count from 1970-01-01.
func (r *Rows) Time() time.Time { return r.clock.origin.Add(r.elapsed).UTC() }

// SameClock returns an error if the times of two logs cannot be compared. Each must have given a row.
func (r *Rows) SameClock(other *Rows) error {
	switch a, b := &r.clock, &other.clock; {
	case a.first.kind != b.first.kind:
		return fmt.Errorf("the first timestamp of one log is %s, and that of the other is %s", a.first.kind, b.first.kind)
	case a.doubt != b.doubt:
		return errors.New("the time between the logs depends on whether dates have the day or the month first: write dates as 2024-12-31")
	}
	return nil
}

// Names returns all the columns of the log, asked for or not, once it has given a row.
// For JSON Lines they are the keys so far.
func (r *Rows) Names() []string { return slices.Clone(r.source.columns()) }

// Has reports whether a name would find one of [Rows.Names].
func (r *Rows) Has(name string) bool {
	name = fold(name)
	return slices.ContainsFunc(r.source.columns(), func(column string) bool { return fold(column) == name })
}

var timeName = regexp.MustCompile(`(?i)^[_@%]*(t|ts|date|datetime|stamp|timestamp|time)($|[ _(\[])`)

// LikelyTime returns the first of [Rows.Names] that is named as timestamps are, or "".
func (r *Rows) LikelyTime() string {
	if i := slices.IndexFunc(r.source.columns(), timeName.MatchString); i >= 0 {
		return r.source.columns()[i]
	}
	return ""
}

// Line returns the line that the row starts on, counting from 1, or 0 before the first row.
func (r *Rows) Line() int64 { return r.line }

// Warnings is as [Reader.Warnings].
func (r *Rows) Warnings() []string {
	return append(r.input.warnings.sentences(), r.input.decimals.doubts()...)
}
