package terms

import "github.com/tristl/tristl/observer/internal/saved"

// Save writes the number of ticks and, for each ago and delta, its operand at
// the ticks that it can still look back to, oldest first.
func (r *State) Save(w *saved.Writer) {
	w.Int(r.Ticks)
	r.eachKept(func(value *float64) { w.Float(*value) })
}

// Load reads what Save wrote.
func (r *State) Load(from *saved.Reader) {
	r.Ticks = from.Int(0, saved.MostTicks)
	r.eachKept(func(value *float64) { *value = from.Float() })
}

func (r *State) eachKept(visit func(*float64)) {
	for _, s := range r.program.steps {
		for t := max(r.Ticks-s.ticks, 0); t < r.Ticks; t++ {
			visit(&r.lines[s.line+t%s.ticks])
		}
	}
}
