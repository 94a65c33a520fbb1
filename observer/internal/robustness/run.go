package robustness

// A PipelineState is the state of a Pipeline.
type PipelineState struct {
	program   *Pipeline
	heads     []head // one for each op
	cells     []bound
	stretches []stretch
	scores    []score // of the wires, which carry nothing from one step to the next
	circuit
}

// NewState returns a PipelineState before tick 0.
func (p *Pipeline) NewState() PipelineState {
	r := PipelineState{
		program: p, heads: make([]head, len(p.ops)),
		cells: make([]bound, p.cells), stretches: make([]stretch, p.stretches), scores: make([]score, p.scores),
	}
	r.circuit = r.connect()
	r.column(p.truth, p.block).fill(surely)
	r.Reset()
	return r
}

// Reset prepares for tick 0.
func (r *PipelineState) Reset() {
	fill(r.heads, freshHead)
	fill(r.cells, surelyNot)
	fill(r.stretches, emptyStretch)
}

// CopyFrom makes r as another PipelineState of an equal Pipeline.
func (r *PipelineState) CopyFrom(other *PipelineState) {
	copy(r.heads, other.heads)
	copy(r.cells, other.cells)
	copy(r.stretches, other.stretches)
}

// compare sets the atoms' wires for one tick.
func (r *PipelineState) compare(values []float64, toCome bool) {
	for _, a := range r.program.atoms {
		compareBlock(a.comparison, values[a.x:a.x+1], values[a.y:], toCome, r.column(a.out, 1))
	}
}

func (r *PipelineState) column(w wire, ticks int) column {
	return column{r.scores[w.yes : w.yes+ticks], r.scores[w.no : w.no+ticks]}
}

// stepBlock takes so many ticks, from tick now on, through the op with an index.
func (r *PipelineState) stepBlock(index int, now int64, ticks int) {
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
