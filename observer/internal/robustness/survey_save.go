package robustness

import "github.com/tristl/tristl/observer/internal/saved"

// Save writes the state, as package saved defines it.
func (v *WorstMargins) Save(to *saved.Writer) {
	c := v.settled()
	var roots []root
	for i, g := range v.sweeps.groups {
		kept := g.roots != nil && !v.lost[i]
		if to.Bool(kept); kept {
			roots = append(roots, g.roots...)
			for _, w := range c.worsts[g.first:][:g.count] {
				WriteRange(to, w.floats())
				to.Int(w.tick)
			}
		}
	}
	to.Part(true, func(part *saved.Writer) {
		part.Int(int64(len(roots)))
		c.run.save(part, c.ticks, roots...)
	})
}

// Load reads what Save wrote after so many ticks, into a new WorstMargins. If the state has a
// group for which there is no room here, its series cannot be told apart, and all are lost.
func (v *WorstMargins) Load(from *saved.Reader, ticks int64) {
	var roots []root
	fits := true
	for i, g := range v.sweeps.groups {
		if v.lost[i] = !from.Bool(); !v.lost[i] {
			roots, fits = append(roots, g.roots...), fits && g.roots != nil
			for k := range g.count {
				v.worsts[g.first+k] = worst{bound: readBound(from), tick: from.Int(-1, ticks-1)}
			}
		}
	}
	v.ticks = ticks
	read := from.Part(fits, func(part *saved.Reader) {
		part.Require(part.Int(0, saved.MostTicks) == int64(len(roots)))
		v.run.load(part, ticks, roots...)
	})
	if from.Require(read == fits); !fits {
		v.Lose()
	}
}

// Lose gives up every group until the next Reset, for a run whose past is not known.
func (v *WorstMargins) Lose() { fill(v.lost, true) }
