package plan

import "github.com/tristl/tristl/stl"

// Inputs turns a sample into the Value of every Term of a Plan.
type Inputs[S any] struct {
	signals    []signal[S]
	arithmetic []*Term // operands first
}

type signal[S any] struct {
	read func(S) float64
	term *Term
}

// Bind ties each signal of p to its reader, which must be there.
func Bind[S any](p *Plan, readers map[string]func(S) float64) Inputs[S] {
	var in Inputs[S]
	for _, t := range p.inOrder {
		if t.op == stl.OpSignal {
			in.signals = append(in.signals, signal[S]{readers[t.name], t})
		} else if t.op != stl.OpNumber {
			in.arithmetic = append(in.arithmetic, t)
		}
	}
	return in
}

// Read takes the sample of tick now. It calls each reader once.
func (in *Inputs[S]) Read(sample S, now int64) {
	for _, s := range in.signals {
		s.term.Value = s.read(sample)
	}
	for _, t := range in.arithmetic {
		t.compute(now)
	}
}
