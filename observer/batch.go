package observer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/offline"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// A Batch judges a formula on whole traces, one after another. A trace has a column of
// samples for each name, in which NaN is a missing sample. Everything after its last tick is Unknown.
//
// A result is valid until the next call. A method allocates only when it is given
// a longer trace than before.
type Batch struct {
	_           memory.NoCopy
	names       []string // of the columns
	textColumns []int    // the indices of the columns that the formula compares with text
	textCodes   *offline.TextCodes
	verdicts    *offline.Evaluator
	margins     batchMargins
}

// NewBatch returns a Batch of f, for traces that have the named columns in that
// order. Any operator may lack an upper bound, and f need not read every column.
func NewBatch(f stl.Formula, names ...string) (*Batch, error) {
	b, err := newBatch(f, names)
	var overLimit *memory.LimitError
	if errors.As(err, &overLimit) {
		overLimit.CanRaise = false // A Batch takes no options, so its error must not advise one.
	}
	return b, err
}

func newBatch(f stl.Formula, names []string) (*Batch, error) {
	allowUnbounded := func(stl.Formula) error { return nil }
	c, err := compile(f, nil, allowUnbounded)
	if err != nil {
		return nil, err
	}
	columnOf, err := indexColumns(names, c.plan.Signals)
	if err != nil {
		return nil, err
	}
	b := &Batch{names: slices.Clone(names), textCodes: offline.NewTextCodes(c.plan)}
	for _, signal := range c.plan.Signals {
		if signal.IsText() {
			b.textColumns = append(b.textColumns, columnOf[signal.Name])
		}
	}
	termValues := offline.NewTerms(c.plan, columnOf, b.textCodes)
	b.verdicts = offline.NewEvaluator(c.plan, c.root, termValues)
	b.margins = newBatchMargins(c, termValues)
	// The rest of a Batch's memory depends on the length of a trace, so it is not limited here.
	if err := c.checkBuilt(memory.Need{Own: termValues.Bytes()}); err != nil {
		return nil, err
	}
	return b, nil
}

// indexColumns maps each name to the index of its column.
// It returns an error if a name is repeated, or if one of the signals has no column.
func indexColumns(names []string, signals []*plan.Signal) (map[string]int, error) {
	columnOf := map[string]int{}
	for i, name := range names {
		if first, repeated := columnOf[name]; repeated {
			return nil, fmt.Errorf("columns %d and %d are both named %.60q", first+1, i+1, name)
		}
		columnOf[name] = i
	}
	for _, signal := range signals {
		if _, ok := columnOf[signal.Name]; !ok {
			return nil, &stl.Error{Origin: signal.Origin, Err: terms.Unknown(signal.Name, names)}
		}
	}
	return columnOf, nil
}

// Verdicts returns the verdict at each tick. The time that it takes does not depend on the formula's bounds.
// The columns must be in the order of the names, and all of the same length.
func (b *Batch) Verdicts(columns ...[]float64) ([]kleene.Value, error) {
	ticks, err := b.checkTrace(columns)
	if err != nil {
		return nil, err
	}
	return b.verdicts.Verdicts(columns, ticks), nil
}

// Code returns the number that stands for a text in the column of a text signal,
// such as mode in mode == "RUN". Empty text is a missing sample. It is an error
// for such a column to have a number that did not come from Code.
//
// Batches of the same formula have the same codes. Do not store them, since they may change between releases.
func (b *Batch) Code(text string) float64 { return b.textCodes.Code(text) }

// checkTrace returns the number of ticks in a trace, or an error if its columns do not suit this Batch.
func (b *Batch) checkTrace(columns [][]float64) (int, error) {
	if len(columns) != len(b.names) {
		return 0, fmt.Errorf("the number of columns is %d, but the number of names is %d", len(columns), len(b.names))
	}
	if len(columns) == 0 {
		return 0, nil
	}
	ticks := len(columns[0])
	for i, column := range columns {
		if len(column) != ticks {
			return 0, fmt.Errorf("column %.60q has length %d, but %.60q has length %d",
				b.names[i], len(column), b.names[0], ticks)
		}
	}
	for _, i := range b.textColumns {
		tick := b.textCodes.FirstNonCode(columns[i])
		if tick >= 0 {
			return 0, fmt.Errorf("column %.60q is compared with text, but has the number %v at tick %d: "+
				"fill it from this Batch's Code", b.names[i], columns[i][tick], tick)
		}
	}
	return ticks, nil
}
