package explain

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
)

// This file has the earlier names, until their callers have moved.

type Finding = AtomVerdict

type Question struct {
	Formula           int
	Tick, First, Last int64
	Kept, Plain       bool
}

var (
	Tame   = Sanitize
	Brief  = ShortText
	Quoted = QuoteTexts
)

func (e *Explainer) NewHistory() *History {
	h := NewHistory(e, new(int64))
	state.Allocate(h)
	return h
}

func (e *Explainer) Need() memory.Need {
	return memory.Need{Shared: e.Bytes(), Own: state.Size(NewHistory(e, nil))}
}

func (h *History) Reset() { state.Reset(h) }

func (h *History) CopyFrom(other *History) {
	if h != nil {
		copy(h.counts, other.counts)
		copy(h.stamps, other.stamps)
		copy(h.values, other.values)
		copy(h.texts, other.texts)
	}
}

func (h *History) Record(tick int64, values []float64, texts []string) {
	h.RecordRow(tick, values, texts)
}
func (h *History) Repeats(values []float64, texts []string) bool {
	return h.LastRowEquals(values, texts)
}
func (h *History) Change(slot int, tick int64, f Finding) { h.RecordVerdict(slot, tick, f) }
func (h *History) Keep(i int)                             { h.Snapshot(i) }
func (h *History) Save(to *saved.Writer)                  { state.Save(h, to) }

func (h *History) Load(from *saved.Reader, ticks int64) {
	h.ticks = &ticks
	state.Load(h, from)
}

func (h *History) Why(q Question) []Reason {
	return h.Explain(Violation{q.Formula, q.Tick, q.First, q.Last, q.Kept, q.Plain})
}
