package judge

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"

	"github.com/tristl/tristl/observer/logcheck/internal/feed"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
)

// How much a run remembers for its report: less if there may be thousands of runs.
const (
	stretchesAlone, stretchesOfKey = 1 << 16, 1 << 7
	cellsAlone, fewestCells        = 1 << 12, 1 << 7
	cellsPerKeyCell                = 16 // the ribbon of a key is so many times coarser

	leanRoom, richRoom = 1 << 16, 1 << 18 // for the run of a key, beyond what its verdicts need

	resultSize = 1 << 9 // about what is kept of one requirement under one key
)

// A maker makes runs, within the memory limit.
type maker struct {
	*Judge
	rich, lean *run // that no row has reached, with margins and without; either may be nil
	used       int64
	made       int
	gaveUp     bool // on margins, for some run

	tuple, spare tuple // what every Suite reads
}

func newMaker(j *Judge) (*maker, error) {
	m := &maker{Judge: j}
	bare, err := m.blank(j.Memory, check.WithoutExplanations())
	switch {
	case err != nil:
		return nil, err
	case j.keyed():
		return m, m.prepareForKeys(bare.checker().Memory())
	default:
		return m, m.prepareAlone(bare.checker().Memory())
	}
}

// prepareAlone takes the bytes that the verdicts need. The results are read
// from a copy of those, for which margins must leave room.
func (m *maker) prepareAlone(verdicts int64) (err error) {
	if verdicts > m.Memory/16 {
		runtime.GC() // so that the run can have the memory of the one that measured them
	}
	if m.rich, err = m.blank(max(1, m.Memory-verdicts), check.WithMargins()); err != nil {
		m.rich, m.gaveUp = nil, true
		m.lean, err = m.blank(m.Memory)
	}
	return err
}

func (m *maker) prepareForKeys(verdicts int64) (err error) {
	if m.lean, err = m.smallest(verdicts+leanRoom, m.Memory); err != nil {
		return err
	}
	m.used = m.lean.checker().Memory()
	if rich, err := m.smallest(verdicts+richRoom, m.MarginMemory/2, check.WithMargins()); err == nil {
		m.rich, m.used = rich, m.used+rich.checker().Memory()
	}
	return nil
}

// smallest makes a blank under a limit that rises from least to most, until all
// that is asked for fits. Under a generous limit, explanations would take much more.
func (m *maker) smallest(least, most int64, options ...check.Option) (*run, error) {
	lacksMargin := func(r check.Result) bool { return r.Margin == nil }
	for limit := min(least, most); ; limit = min(2*limit, most) {
		r, err := m.blank(limit, options...)
		if limit == most || err == nil && (len(options) == 0 || !slices.ContainsFunc(r.checker().Results(), lacksMargin)) {
			return r, err
		}
	}
}

func (m *maker) blank(limit int64, options ...check.Option) (_ *run, err error) {
	r := &run{Judge: m.Judge, tick: -1, stories: make([][]report.Violation, len(m.Spec.Requirements))}
	options = append(options, check.WithMemoryLimit(limit), check.WithRibbons(m.cells()))
	if m.timed() || !m.holding.wholeRows {
		r.clocked, err = check.NewTimed(m.holding.spec, epoch, options...)
	} else {
		r.suite, err = check.New(m.Spec, m.signals(), options...)
	}
	switch {
	case m.Merged: // a line would not say of which log
	case m.keyed():
		r.lines.most = stretchesOfKey
	default:
		r.lines.most = stretchesAlone
	}
	return r, err
}

// cells returns the length of a ribbon. All ribbons together get a small part of the memory.
func (m *maker) cells() int {
	cells := cellsAlone
	if m.Plots != nil {
		cells = report.CellsFor(len(m.Spec.Requirements))
	}
	if m.keyed() {
		cells = max(cells/cellsPerKeyCell, fewestCells)
	}
	for cells > fewestCells && int64(cells)*int64(len(m.Spec.Requirements)) > m.Memory/16 {
		cells /= 2
	}
	return cells
}

func (m *maker) signals() observer.Signals[*tuple] {
	signals := observer.Signals[*tuple]{}
	for i, s := range m.Layout.Signals {
		if s.Kind == feed.Number {
			signals[s.Name] = func(t *tuple) float64 { return (*t)[i].Value }
		} else {
			signals.SetText(s.Name, func(t *tuple) string { return (*t)[i].Text })
		}
	}
	return signals
}

func (m *maker) newRun(key string) (*run, error) {
	blank := cmp.Or(m.rich, m.lean)
	if m.keyed() {
		if m.rich == nil || m.used+m.size(blank, key) > m.MarginMemory {
			blank, m.gaveUp = m.lean, true
		}
		size := m.size(blank, key)
		if m.used += size; m.used > m.Memory {
			return nil, fmt.Errorf("%w: there is no room for %.80q after %d others, of about %d KiB each: "+
				"check that -by %s is the right column, or raise -memory", ErrTooManyKeys, key, m.made, size>>10+1, m.Layout.Key)
		}
		blank = blank.clone()
	}
	m.made++
	blank.key, blank.latest = key, slices.Repeat([]latest{{tick: -1, until: -1}}, len(m.Layout.Signals))
	return blank, nil
}

// size returns the bytes that the run of a key takes, with its part of the report.
func (m *maker) size(blank *run, key string) int64 {
	return blank.checker().Memory() + int64(len(key)) + int64(blank.lines.most)*stretchSize +
		int64(len(m.Layout.Signals))*latestSize + int64(1+len(m.Spec.Requirements))*resultSize
}

func (r *run) clone() *run {
	c := *r
	c.stories = slices.Clone(r.stories)
	if r.suite != nil {
		c.suite = r.suite.Clone()
	} else {
		c.clocked = r.clocked.Clone()
	}
	return &c
}
