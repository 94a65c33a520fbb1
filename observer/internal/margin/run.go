package margin

// A Run is the state of a Program.
type Run struct {
	program   *Program
	heads     []head // one for each op
	cells     []bound
	stretches []stretch
	scores    []score // of the wires, which carry nothing from one step to the next
}

// NewRun returns a Run before tick 0.
func (p *Program) NewRun() Run {
	r := Run{p, make([]head, len(p.ops)), make([]bound, p.cells), make([]stretch, p.stretches), make([]score, p.scores)}
	r.column(p.truth, p.block).fill(surely)
	r.Reset()
	return r
}

// Reset prepares for tick 0.
func (r *Run) Reset() {
	fill(r.heads, freshHead)
	fill(r.cells, surelyNot)
	fill(r.stretches, emptyStretch)
}

// CopyFrom makes r as another Run of an equal Program.
func (r *Run) CopyFrom(other *Run) {
	copy(r.heads, other.heads)
	copy(r.cells, other.cells)
	copy(r.stretches, other.stretches)
}

func (w wire) read(scores []score) bound { return bound{scores[w.yes], scores[w.no]} }

func (w wire) write(scores []score, b bound) { scores[w.yes], scores[w.no] = b.yes, b.no }

// Step takes the values of the terms at tick now, or nil if the atoms' wires are set.
// It returns the margin of the tick one horizon back, which means nothing before tick 0.
func (r *Run) Step(values []float64, now int64) Range {
	atoms, scores := r.program.atoms, r.scores
	if values == nil {
		atoms = nil
	}
	for i := range atoms {
		if a := &atoms[i]; isSized(a.comparison) {
			a.out.write(scores, distance(values[a.x], values[a.y]))
		} else {
			a.out.write(scores, yesOrNo(a.comparison, values[a.x], values[a.y], false))
		}
	}
	ops := r.program.ops
	heads := r.heads[:len(ops)]
	for i := range ops {
		o, h := &ops[i], &heads[i]
		b := o.right.read(scores)
		switch {
		case o.kind == andOp:
			b = b.and(o.left.read(scores))
		case o.kind >= windowOp:
			in := b
			if b = h.window(r.cells, o.from, in); int64(h.next) > o.keeps {
				h.endWindowLap(r.cells[o.from:o.to])
			}
			if o.kind == boundedSinceOp {
				b = b.and(h.since(o.left.read(scores), in))
			}
		case o.kind == untilOp:
			cells := r.stretches[o.from+h.next:][:2]
			cells[0] = stretch{b, o.left.read(scores)}
			h.join(cells[0])
			if b = cells[1].reach(h.prefix.reached); int64(h.next) > o.keeps {
				h.endUntilLap(r.stretches[o.from:o.to])
			}
		case o.kind == delayOp:
			b = h.delay(r.cells, o.from, o.to, b)
		case o.kind == sinceOp:
			b = h.since(o.left.read(scores), b)
		case now < o.lag: // a startOp
			b = surelyNot
		}
		o.out.write(scores, b)
	}
	return r.program.root.wire.read(scores).floats()
}

// compare sets the atoms' wires for one tick.
func (r *Run) compare(values []float64, toCome bool) {
	for _, a := range r.program.atoms {
		compareBlock(a.comparison, values[a.x:a.x+1], values[a.y:], toCome, r.column(a.out, 1))
	}
}

func (r *Run) column(w wire, ticks int) column {
	return column{r.scores[w.yes : w.yes+ticks], r.scores[w.no : w.no+ticks]}
}

// stepBlock takes so many ticks, from tick now on, through the op with an index.
func (r *Run) stepBlock(index int, now int64, ticks int) {
	o, h := &r.program.ops[index], &r.heads[index]
	left, right, out := r.column(o.left, ticks), r.column(o.right, ticks), r.column(o.out, ticks)
	switch o.kind {
	case andOp:
		andBlock(left, right, out)
	case startOp:
		startBlock(o.lag-now, right, out)
	case sinceOp:
		h.sinceBlock(left, right, r.column(r.program.truth, ticks), out)
	case delayOp:
		h.delayBlock(r.cells[o.from:o.to], right, out)
	case windowOp:
		h.windowBlock(r.cells[o.from:o.to], right, out)
	case boundedSinceOp:
		h.windowBlock(r.cells[o.from:o.to], right, out)
		h.sinceBlock(left, right, out, out)
	case untilOp:
		h.untilBlock(r.stretches[o.from:o.to], left, right, out)
	}
}
