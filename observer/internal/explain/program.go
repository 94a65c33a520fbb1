// Package explain says why a formula is False: a chain of sub-formulas down to
// samples that are enough, with all others missing, to make it so.
//
// It judges no sample. A run writes its newest rows, and each change of a
// comparison's verdict, to a [History] of fixed size. Causes are looked for only when asked.
package explain

import (
	"maps"
	"math/bits"
	"slices"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// What a History has room for, unless its formulas need less or the memory is short.
const (
	mostBytes    = 32 << 20
	mostRows     = 1 << 16 // and as many changes of each comparison
	mostKeptRows = 1 << 14 // for each formula; they are copied within one step
	fewest       = 1 << 7  // of the newest rows and changes, so that a violation need not be explained at once
)

// A Explainer has some formulas to explain, and the layout of a History.
type Explainer struct {
	plan       *plan.Plan
	inputs     *terms.Evaluator
	slots      map[*plan.Node]int // of the atoms
	formulas   []stl.Formula
	expansions map[stl.Formula]stl.Formula

	live   book   // of the newest ticks
	kept   []book // for each formula, of one violation
	bySlot []ring // the logs of live

	rings, stamps, values, texts int
}

// A book is the layout of some rows, and of the logs of some comparisons.
type book struct {
	rows          ring
	columns       []int // the slots of the values in a row
	textColumns   []int // and which of the text signals it has
	values, texts int   // where those start
	atoms         []int // slots
	logs          []ring
}

// A ring is a power of two of entries among the stamps of a History. It forgets the oldest.
type ring struct{ id, start, size int }

// New returns the Explainer of formulas that the plan has, given the slot of each
// of its atoms. A History takes at most about room bytes.
func New(p *plan.Plan, in *terms.Evaluator, slots map[*plan.Node]int, formulas []stl.Formula, room int64) *Explainer {
	e := &Explainer{plan: p, inputs: in, slots: slots, formulas: formulas, expansions: map[stl.Formula]stl.Formula{}}
	order := map[int]int{}
	for i, atom := range p.Atoms {
		order[slots[atom]], e.live.atoms = i, append(e.live.atoms, slots[atom])
	}
	for slot := range in.Variables {
		e.live.columns = append(e.live.columns, slot)
	}
	e.live.logs = make([]ring, len(p.Atoms))
	for _, f := range formulas {
		columns, needs := e.reads(f)
		b := book{columns: columns, atoms: slices.SortedFunc(maps.Keys(needs), func(x, y int) int { return order[x] - order[y] })}
		for _, slot := range b.atoms {
			b.logs, b.rows.size = append(b.logs, ring{size: needs[slot]}), max(b.rows.size, needs[slot])
			e.live.logs[order[slot]].size = max(e.live.logs[order[slot]].size, fewest, 2*needs[slot])
		}
		e.kept, e.live.rows.size = append(e.kept, b), max(e.live.rows.size, fewest, 2*b.rows.size)
	}
	books := make([]*book, len(e.kept))
	for i := range e.kept {
		books[i] = &e.kept[i]
	}
	room = min(room, mostBytes)
	e.lay([]*book{&e.live}, mostRows, room/2)
	e.lay(books, mostKeptRows, room/2)
	for i, slot := range e.live.atoms {
		e.bySlot = append(e.bySlot, make([]ring, max(0, slot+1-len(e.bySlot)))...)
		e.bySlot[slot] = e.live.logs[i]
	}
	return e
}

// reads returns the slots of the values that f shows, and for those of its
// comparisons, how many ticks a violation can depend on: a power of two.
func (e *Explainer) reads(f stl.Formula) (values []int, needs map[int]int) {
	horizon, bounded := f.Horizon()
	if !bounded {
		horizon = ticks.Forever
	}
	columns, needs := map[int]bool{}, map[int]int{}
	for g, reach := range Reach(f) {
		if expansion, ok := expand(g); ok && e.expansions[g] == (stl.Formula{}) {
			e.plan.Add(expansion)
			e.expansions[g] = expansion
		}
		if len(g.Terms()) == 0 {
			continue
		}
		atom := e.plan.RefOf(g)
		back := min(horizon, mostRows) + min(max(atom.X.Lag, atom.Y.Lag), mostRows) - min(reach.From, 0)
		needs[e.slots[atom.Node]] = max(needs[e.slots[atom.Node]], 1<<bits.Len64(uint64(min(back+1, mostRows))))
		for _, side := range g.Terms() {
			for i, x := range Walk(side) {
				if x.Op() == stl.OpSignal || i == 0 && len(x.Operands()) > 0 {
					columns[e.inputs.Slot(e.plan.TermOf(x))] = true
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Sorted(maps.Keys(columns)), func(slot int) bool { return slot >= e.inputs.Variables }), needs
}

// lay gives books their places. It halves the longest rings until all fit in the room.
func (e *Explainer) lay(books []*book, rows int, room int64) {
	for _, b := range books {
		for _, slot := range b.columns {
			if e.inputs.Numbers <= slot && slot < len(e.inputs.Signals) {
				b.textColumns = append(b.textColumns, slot-e.inputs.Numbers)
			}
		}
	}
	size := func(rows int) (bytes int64) {
		for _, b := range books {
			bytes += int64(min(b.rows.size, rows)) * (memory.Of[float64](1+len(b.columns)) + memory.Of[string](len(b.textColumns)))
			for _, log := range b.logs {
				bytes += memory.Of[int64](min(log.size, rows))
			}
		}
		return bytes
	}
	for rows > 1 && size(rows) > room {
		rows /= 2
	}
	for _, b := range books {
		e.place(&b.rows, rows)
		b.values, e.values = e.values, e.values+b.rows.size*len(b.columns)
		b.texts, e.texts = e.texts, e.texts+b.rows.size*len(b.textColumns)
		for i := range b.logs {
			e.place(&b.logs[i], rows)
		}
	}
}

func (e *Explainer) place(r *ring, most int) {
	*r = ring{id: e.rings, start: e.stamps, size: min(max(r.size, 1), most)}
	e.rings, e.stamps = e.rings+1, e.stamps+r.size
}

// Need returns the memory of the program and of each History.
func (e *Explainer) Need() memory.Need {
	return memory.Need{
		Shared: e.plan.Bytes() + memory.Of[book](len(e.kept)) + 2*memory.Of[ring](e.rings),
		Own:    memory.Of[int64](e.rings+e.stamps) + memory.Of[float64](e.values) + memory.Of[string](e.texts),
	}
}

// expand returns what a shorthand stands for.
func expand(f stl.Formula) (stl.Formula, bool) {
	switch operands := f.Operands(); f.Op() {
	case stl.OpRise:
		return stl.And(operands[0], stl.Prev(stl.Not(operands[0]))), true
	case stl.OpFall:
		return stl.And(stl.Not(operands[0]), stl.Prev(operands[0])), true
	case stl.OpUnless:
		whole := f.Interval()
		whole.Lo = 0
		return stl.Or(stl.UntilExcl(f.Interval(), operands[0], operands[1]), stl.Always(whole, operands[0])), true
	default:
		return f, false
	}
}
