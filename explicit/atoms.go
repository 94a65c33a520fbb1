package explicit

import (
	"math"

	"github.com/tristl/tristl/stl"
)

// atom is the meaning of each formula that has no operands.
func (e *enumeration[V]) atom(f stl.Formula) series[V] {
	if name, text, ok := textComparison(f); ok {
		x := e.trace.hasText(name, text)
		return func(t int) V { return e.compare(f.Op(), x[t], 1) }
	}
	switch terms := f.Terms(); f.Op() {
	case stl.OpTrue:
		return func(int) V { return e.yes }
	case stl.OpFalse:
		return func(int) V { return e.no }
	case stl.OpFlag:
		x := e.column(terms[0])
		return func(t int) V { return e.compare(stl.OpNotEqual, x[t], 0) }
	case stl.OpMissing:
		x, isNumber := e.trace[terms[0].Name()]
		if !isNumber {
			x = e.trace.hasText(terms[0].Name(), "")
		}
		return e.whileRecorded(func(t int) V {
			if math.IsNaN(x[t]) {
				return e.yes
			}
			return e.no
		})
	default:
		x, y := e.column(terms[0]), e.column(terms[1])
		return func(t int) V { return e.compare(f.Op(), x[t], y[t]) }
	}
}
