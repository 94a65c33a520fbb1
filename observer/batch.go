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

// A Batch judges a formula on whole traces, one after another. A trace is a
// column of samples for each name, in which NaN is a missing sample. What lies
// beyond its last tick is Unknown.
//
// A result is valid until the next call. A method allocates only for a longer
// trace than it has had.
type Batch struct {
	_         memory.NoCopy
	names     []string
	texts     []int // the columns that are text
	glossary  *offline.Glossary
	termState *offline.Terms
	judge     *offline.Judge
	margins   batchMargins
}

// NewBatch returns a Batch of f, for traces that have the named columns in that
// order. Any operator may lack an upper bound, and f need not read every column.
func NewBatch(f stl.Formula, names ...string) (*Batch, error) {
	c, err := compile(f, nil, func(stl.Formula) error { return nil })
	if errors.Is(err, ErrMemoryLimit) {
		return nil, tooManyOperators(f)
	} else if err != nil {
		return nil, err
	}
	b := &Batch{names: slices.Clone(names), glossary: offline.NewGlossary(c.plan)}
	columns, err := b.bind(c.plan.Signals)
	if err != nil {
		return nil, err
	}
	b.termState = offline.NewTerms(c.plan, columns, b.glossary)
	b.judge = offline.NewJudge(c.plan, c.root, b.termState)
	b.margins = newBatchMargins(c, b.termState)
	if c.plan.Full() {
		return nil, tooManyOperators(f)
	}
	return b, nil
}

// tooManyOperators does not advise a higher limit, since a Batch takes no options.
func tooManyOperators(f stl.Formula) error {
	return &stl.Error{Origin: f.Origin(), Err: memory.Over(memory.DefaultLimit, "the formula has too many operators to build; split it")}
}

// Verdicts returns the verdict at each tick, in a time that does not depend on
// the formula's bounds. The columns are in the order of the names, and of one length.
func (b *Batch) Verdicts(columns ...[]float64) ([]kleene.Value, error) {
	ticks, err := b.ticksOf(columns)
	if err != nil {
		return nil, err
	}
	return b.judge.Verdicts(columns, ticks), nil
}

// Code returns the number that stands for a text in the column of a text signal,
// as in mode == "RUN". Empty text is a missing sample. Such a column may hold
// nothing else: any other number in it is an error.
//
// Batches of the same formula have the same codes. They are not for storing.
func (b *Batch) Code(text string) float64 { return b.glossary.Code(text) }

// bind returns the column of each name, of which every signal must have one.
func (b *Batch) bind(signals []*plan.Signal) (map[string]int, error) {
	columns := map[string]int{}
	for i, name := range b.names {
		if first, twice := columns[name]; twice {
			return nil, fmt.Errorf("columns %d and %d are both named %.60q", first+1, i+1, name)
		}
		columns[name] = i
	}
	for _, s := range signals {
		column, named := columns[s.Name]
		if !named {
			return nil, &stl.Error{Origin: s.Origin, Err: terms.Unknown(s.Name, b.names)}
		}
		if s.IsText() {
			b.texts = append(b.texts, column)
		}
	}
	return columns, nil
}

// ticksOf returns the length of a trace, if it is one for this Batch.
func (b *Batch) ticksOf(columns [][]float64) (int, error) {
	if len(columns) != len(b.names) {
		return 0, fmt.Errorf("the number of columns is %d, but the number of names is %d", len(columns), len(b.names))
	}
	ticks := 0
	for i, column := range columns {
		if i > 0 && len(column) != ticks {
			return 0, fmt.Errorf("column %.60q has length %d, but %.60q has length %d", b.names[i], len(column), b.names[0], ticks)
		}
		ticks = len(column)
	}
	for _, i := range b.texts {
		if tick := b.glossary.Stranger(columns[i]); tick >= 0 {
			return 0, fmt.Errorf("column %.60q is compared with text, but has the number %v at tick %d: fill it from this Batch's Code",
				b.names[i], columns[i][tick], tick)
		}
	}
	return ticks, nil
}
