package robustness

import "github.com/tristl/tristl/observer/internal/saved"

// Save writes the state after so many ticks, as package saved defines it:
// as series of margins of sub-formulas, and not as the cells that hold them.
func (r *PipelineState) Save(to *saved.Writer, ticks int64) { r.save(to, ticks, r.program.root) }

// Load reads what Save wrote, into a PipelineState that was Reset. Each window then starts a lap.
func (r *PipelineState) Load(from *saved.Reader, ticks int64) { r.load(from, ticks, r.program.root) }

func (r *PipelineState) save(to *saved.Writer, ticks int64, roots ...root) {
	for _, index := range r.program.remembering(roots) {
		o, h := &r.program.ops[index], &r.heads[index]
		if o.kind == sinceOp || o.kind == boundedSinceOp {
			writeSeries(to, min(o.length(ticks), 1), func(int) bound { return h.last })
		}
		switch length := o.length(ticks); o.kind {
		case delayOp:
			line := r.cells[o.from:o.to]
			writeSeries(to, length, func(age int) bound { return line[(h.next-1-age+len(line))%len(line)] })
		case windowOp, boundedSinceOp:
			writeSeries(to, length, suffixes(r.cells[o.from:o.to], h.next, surelyNot, bound.or))
		case untilOp:
			cells := r.stretches[o.from:o.to]
			forReached, forHeld := suffixes(cells, h.next, emptyStretch, stretch.then), suffixes(cells, h.next, emptyStretch, stretch.then)
			writeSeries(to, length, func(age int) bound { return forReached(age).reached })
			writeSeries(to, length, func(age int) bound { return forHeld(age).held })
		}
	}
}

func (r *PipelineState) load(from *saved.Reader, ticks int64, roots ...root) {
	for _, index := range r.program.remembering(roots) {
		o := &r.program.ops[index]
		if o.kind == sinceOp || o.kind == boundedSinceOp {
			readSeries(from, min(o.length(ticks), 1), func(_ int, b bound) { r.heads[index].last = b })
		}
		switch length := o.length(ticks); o.kind {
		case delayOp:
			readSeries(from, length, func(age int, b bound) { r.cells[o.to-1-age] = b })
		case windowOp, boundedSinceOp:
			readSeries(from, length, func(age int, b bound) { r.cells[o.to-2-age] = b })
			oldest := o.to - 1 - length // a window that starts before tick 0 has no more than one that starts there
			fill(r.cells[o.from:oldest], r.cells[oldest])
		case untilOp:
			readSeries(from, length, func(age int, b bound) { r.stretches[o.to-2-age].reached = b })
			readSeries(from, length, func(age int, b bound) { r.stretches[o.to-2-age].held = b })
		}
	}
}

// length returns how many ticks the op remembers after so many steps. None is before tick 0.
func (o *op) length(ticks int64) int { return int(min(o.keeps, max(ticks-o.lag, 0))) }

// remembering returns the ops that have a state, in the order of the format.
func (p *Pipeline) remembering(roots []root) (ops []int) {
	seen := map[*part]bool{nil: true}
	var visit func(*part)
	visit = func(sub *part) {
		if !seen[sub] {
			seen[sub] = true
			visit(sub.operands[0])
			visit(sub.operands[1])
			ops = append(ops, sub.ops...)
		}
	}
	for _, root := range roots {
		visit(root.part)
	}
	return ops
}

func (s stretch) then(t stretch) stretch { return stretch{s.reach(t.reached), s.held.and(t.held)} }

// suffixes returns a function that, for the ages 0, 1, 2 and so on in turn,
// joins the inputs of a window from that age to the newest.
func suffixes[T any](cells []T, next int, lap T, join func(older, newer T) T) func(age int) T {
	return func(age int) T {
		if age >= next {
			return join(cells[len(cells)-2-(age-next)], lap)
		}
		lap = join(cells[next-1-age], lap)
		return lap
	}
}
