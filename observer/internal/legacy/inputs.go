package legacy

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/stl"
)

// Inputs turns a sample into the value of every term, and the verdict of every
// comparison, of a Plan.
type Inputs[S any] struct {
	Ticks   int64 // how many samples have been read; set it to 0 for a new run
	first   *signal[S]
	derived *derived // nil if there is nothing to derive
}

type signal[S any] struct {
	read  func(S) float64
	gauge *gauge
	next  *signal[S]
}

// derived is what is computed from the signals once all are read.
type derived struct {
	arithmetic  []*Term // operands first
	comparisons []*comparison
}

// Bind ties each signal of the finished plan to its reader, which must be there.
func Bind[S any](p *Plan, readers map[string]func(S) float64) Inputs[S] {
	// The list is never empty, which spares Read a test.
	in := Inputs[S]{first: &signal[S]{read: func(S) float64 { return 0 }, gauge: new(gauge)}}
	tail, d := &in.first, &derived{comparisons: p.comparisons}
	for _, t := range p.inOrder {
		if t.op == stl.OpSignal {
			*tail = memory.New(p.budget, signal[S]{read: readers[t.name], gauge: &t.gauge})
			tail = &(*tail).next
		} else if t.op != stl.OpNumber {
			d.arithmetic = append(d.arithmetic, t)
		}
	}
	if len(d.arithmetic)+len(d.comparisons) > 0 {
		in.derived = d
	}
	return in
}

// Read takes the sample of the next tick, and returns that tick. It calls each reader once.
func (in *Inputs[S]) Read(sample S) (now int64, news News) {
	// Unrolled, because a call that always goes to the same reader is faster.
	for s := in.first; ; {
		news |= s.gauge.set(s.read(sample))
		if s = s.next; s == nil {
			break
		}
		news |= s.gauge.set(s.read(sample))
		if s = s.next; s == nil {
			break
		}
		news |= s.gauge.set(s.read(sample))
		if s = s.next; s == nil {
			break
		}
	}
	now = in.Ticks
	in.Ticks++
	if in.derived != nil {
		news |= in.derived.update(now)
	}
	return now, news
}

func (d *derived) update(now int64) (news News) {
	for _, t := range d.arithmetic {
		t.compute(now)
	}
	for _, c := range d.comparisons {
		c.threshold = c.y.Value
		news |= c.set(c.x.Value)
	}
	return news
}
