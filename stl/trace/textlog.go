package trace

import (
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/row"
)

// A TextLog is the [Source] for a table, JSON or lines of text. It is also a [Catalog] and a [Warner].
type TextLog struct {
	input   io.Reader
	options []Option

	rows      *Rows // nil until Start has found where the rows begin
	signals   []Signal
	keyColumn int          // an index into the columns of rows, or noColumn
	wide      []wideSignal // the signals that have a column of their own
	long      *longTable   // nil unless the log is a long table

	record  Record
	pending bool  // rows stands at the first row, which Next has yet to give
	err     error // once set, it is all that Next returns
}

const noColumn = -1

// A wideSignal is a signal of the query, and the column of [Rows] that it is read from.
type wideSignal struct {
	signal, column int
	isNumber       bool      // the signal is used [AsNumber]
	slot           *row.Slot // that of the column, kept here so that each row finds it quickly
}

// NewTextLog returns a source that reads nothing until it is started.
// It takes [WithNames], [WithMissing], [WithDates], [WithPattern] and [WithAnyOrder].
func NewTextLog(r io.Reader, opts ...Option) *TextLog {
	return &TextLog{input: r, options: opts, err: errors.New("the log was not started: call Start before Next")}
}

// Start implements [Source]. It reads up to the first row, so a log with no rows is an error.
//
// A long table is sparse. A long table and a log with keys may be in any order, since they are
// often sorted by name or by key. In any other log, time that runs backwards is an error.
func (t *TextLog) Start(q Query) (Info, error) {
	info, err := t.start(q)
	t.err = exportError(err)
	return info, t.err
}

func (t *TextLog) start(q Query) (Info, error) {
	s, err := settingsOfQuery(q, t.options)
	if err != nil {
		return Info{}, err
	}
	t.rows, err = newRows(t.input, t.planColumns(q, s), s)
	if err != nil {
		return Info{}, err
	}
	if err := t.rows.Next(); err != nil {
		return Info{}, err
	}
	t.pending = true
	for i := range t.wide {
		t.wide[i].slot = t.rows.slots[t.wide[i].column]
	}
	if t.long == nil && t.rows.hasFixedColumns() {
		// A query that serves many logs asks each for the signals of all. Those that this log lacks are
		// dropped here, so that they cost nothing in each row.
		t.wide = slices.DeleteFunc(t.wide, func(w wideSignal) bool { return !w.slot.Found })
	}
	t.record.Samples = make([]Sample, 0, len(t.wide))

	info := Info{Timed: q.Time != "", Sparse: t.long != nil, Order: InOrder}
	if s.anyOrder {
		info.Order = AnyOrder
	}
	switch {
	case t.rows.clock.HasDates():
		info.Clock = Dated
	case t.rows.clock.IsTimeOfDay():
		info.Clock = TimeOfDay
	}
	return info, nil
}

// settingsOfQuery checks a query, and joins it with the options.
func settingsOfQuery(q Query, opts []Option) (settings, error) {
	s, err := newSettings(opts)
	switch {
	case err != nil:
		return s, err
	case s.hasGrid() || s.unit != 0:
		return s, errors.New("the Query gives the time of a source: " +
			"WithTime, WithTimeUnit and WithMaxGap are not for it")
	case (q.NameColumn == "") != (q.ValueColumn == ""):
		return s, errors.New("a long table needs both a column of names and a column of values")
	case q.TimeUnit < 0:
		return s, checkPositive("time unit", q.TimeUnit)
	}
	s.timeColumn = q.Time
	s.unit = q.TimeUnit
	s.shortDashesAreRule = true
	if q.Time != "" && (q.NameColumn != "" || q.Key != "") {
		s.anyOrder = true
	}
	s.fillNames(queryFieldNames)
	return s, nil
}

// planColumns returns the columns to read for a query, and notes what each is for.
func (t *TextLog) planColumns(q Query, s settings) []Column {
	var columns []Column
	add := func(c Column) int {
		columns = append(columns, c)
		return len(columns) - 1
	}

	t.signals = slices.Clone(q.Signals)
	t.keyColumn = noColumn
	if q.Key != "" {
		t.keyColumn = add(Column{Name: q.Key, Text: true, Sparse: true})
	}
	if q.NameColumn != "" {
		t.long = newLongTable(q, s.optionNames.Long)
		t.long.nameColumn = add(Column{Name: q.NameColumn, Text: true, Sparse: true})
		t.long.valueColumn = add(Column{Name: q.ValueColumn, Text: true, Sparse: true})
		return columns
	}
	for i, signal := range q.Signals {
		column := add(Column{
			Name:     signal.Name,
			Text:     signal.As != AsNumber,
			Optional: signal.Optional,
			Sparse:   signal.Sparse,
		})
		t.wide = append(t.wide, wideSignal{signal: i, column: column, isNumber: signal.As == AsNumber})
	}
	return columns
}

// Next implements [Source]. A record is one row, and an empty cell gives no sample.
// Once Next has returned an error, it always returns that error.
func (t *TextLog) Next() (*Record, error) {
	if t.err != nil {
		return nil, t.err
	}
	if err := t.readRecord(); err != nil {
		if t.long != nil && errors.Is(err, io.EOF) {
			err = t.long.endError(t.signals)
		}
		t.err = exportError(err)
		return nil, t.err
	}
	return &t.record, nil
}

func (t *TextLog) readRecord() error {
	if t.pending {
		t.pending = false
	} else if err := t.rows.Next(); err != nil {
		return err
	}
	t.record.Position.Line = t.rows.Line()
	t.record.Samples = t.record.Samples[:0]
	if t.rows.log.Timed() {
		t.record.Time = t.rows.Time()
	}
	if t.keyColumn != noColumn {
		t.record.Key = t.rows.Text(t.keyColumn)
	}
	if t.long != nil {
		return t.readLongRow()
	}
	return t.readWideRow()
}

// readWideRow adds a sample for each signal whose cell is not empty.
func (t *TextLog) readWideRow() error {
	samples := t.record.Samples[:len(t.wide)]
	count := 0
	for _, w := range t.wide {
		sample := &samples[count]
		number := w.slot.Value
		switch {
		case w.isNumber && !math.IsNaN(number): // The row has parsed it already.
			sample.Signal = w.signal
			sample.Kind = Number
			sample.Number = number
			sample.Text = ""
		case w.slot.Empty:
			continue
		default:
			if err := t.readSample(sample, w.signal, w.column); err != nil {
				return err
			}
		}
		count++
	}
	t.record.Samples = samples[:count]
	return nil
}

// readLongRow adds a sample for each signal that has the row's name.
func (t *TextLog) readLongRow() error {
	name := t.rows.Text(t.long.nameColumn)
	if name == "" {
		if t.rows.Empty(t.long.valueColumn) {
			return nil
		}
		return t.rows.log.Here().Errorf("the row has a value but no name in %q", t.long.nameHeading)
	}
	for _, signal := range t.long.names.Note(name) {
		t.record.Samples = append(t.record.Samples, Sample{})
		sample := &t.record.Samples[len(t.record.Samples)-1]
		if err := t.readSample(sample, signal, t.long.valueColumn); err != nil {
			return err
		}
	}
	return nil
}

// readSample reads the cell of a column in the way that a signal is used.
// It fills in the sample where it lies, since the processor stalls when it copies fields just written.
func (t *TextLog) readSample(sample *Sample, signal, column int) error {
	*sample = Sample{Signal: signal}
	switch t.signals[signal].As {
	case AsNumber:
		number, err := t.rows.Number(column)
		if err != nil {
			return err
		}
		if !math.IsNaN(number) {
			sample.Kind = Number
			sample.Number = number
		}
	case AsFound:
		if number, err := t.rows.Number(column); err == nil && !math.IsNaN(number) {
			sample.Kind = Number
			sample.Number = number
		} else {
			t.readText(sample, column)
		}
	default:
		t.readText(sample, column)
	}
	return nil
}

// readText gives a sample the text of a cell. The sample stays missing if that is a word such as NaN.
func (t *TextLog) readText(sample *Sample, column int) {
	sample.Text = t.rows.Text(column)
	if sample.Text != "" && !t.rows.saysMissing(column) {
		sample.Kind = Text
	}
}

// Names implements [Catalog]. They are the columns of a table, the keys of JSON Lines,
// the groups of a pattern, or the names in the rows of a long table. Two columns called x are x#1 and x#2.
func (t *TextLog) Names() []string {
	switch {
	case t.rows == nil:
		return nil
	case t.long != nil:
		return t.long.names.List()
	}
	return t.rows.distinctNames()
}

// Has implements [Catalog]. In a long table a name must be spelled exactly.
func (t *TextLog) Has(name string) bool {
	switch {
	case t.rows == nil:
		return false
	case t.long != nil:
		return t.long.names.Has(name)
	}
	if t.rows.Has(name) {
		return true
	}
	mayBeNumbered := strings.Contains(name, "#") // Only Names knows x#2, the second column called x.
	return mayBeNumbered && slices.Contains(t.Names(), name)
}

// Complete implements [Catalog]. It is false for JSON and for a long table, where any row may bring a new name.
func (t *TextLog) Complete() bool { return t.rows != nil && t.long == nil && t.rows.IsTable() }

// Warnings implements [Warner].
func (t *TextLog) Warnings() []string {
	switch {
	case t.rows == nil:
		return nil
	case t.long != nil:
		return append(t.rows.Warnings(), t.long.names.CaseWarnings("under "+t.long.optionName)...)
	}
	return t.rows.Warnings()
}

// LikelyTime returns the column that looks most like one of timestamps, or "" if none does.
func (t *TextLog) LikelyTime() string {
	if t.rows == nil {
		return ""
	}
	return t.rows.LikelyTime()
}

// SameClock returns an error if the times of two started sources are known not to be comparable,
// as when one text log has dates and another has plain numbers.
func SameClock(a, b Source) error {
	first, firstIsText := a.(*TextLog)
	second, secondIsText := b.(*TextLog)
	if !firstIsText || !secondIsText {
		return nil
	}
	if first.rows == nil || second.rows == nil {
		return errors.New("a log was not started")
	}
	return first.rows.SameClock(second.rows)
}
