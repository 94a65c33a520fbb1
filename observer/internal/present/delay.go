package present

import (
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/plan"
)

// delay gives its input as many ticks later as its line is long, and False until then.
type delay struct {
	line   []plan.Output
	oldest int
}

func (d *delay) step(in plan.Output) plan.Output {
	out := d.line[d.oldest]
	d.line[d.oldest] = in
	if d.oldest++; d.oldest == len(d.line) {
		d.oldest = 0
	}
	return out
}

func (d *delay) reset() {
	for i := range d.line {
		d.line[i] = plan.OutputOf(kleene.False)
	}
}
