package present

import (
	"math"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

func bit(b bool) uint8 {
	if b {
		return 1
	}
	return 0
}

type atom struct {
	x, y  *float64
	table [4]output
	out   output
}

func newAtom(n *plan.Node) atom {
	return atom{x: &n.X.Value, y: &n.Y.Value, table: [4]output{
		1: outputOf(kleene.Of(n.Comparison != stl.OpEqual)),
		2: outputOf(kleene.False),
		3: outputOf(kleene.Of(n.Comparison != stl.OpGreater)),
	}}
}

func (a *atom) step(int64) { a.out = a.table[(bit(*a.x >= *a.y)|bit(*a.x <= *a.y)<<1)&3] }
func (a *atom) reset()     {}

type and struct {
	left, right *kleene.Value
	out         output
}

var andTable = func() (t [16]output) {
	for i := range t {
		t[i] = outputOf(kleene.Value(i >> 2).And(kleene.Value(i & 3)))
	}
	return t
}()

func (g *and) step(int64) { g.out = andTable[(*g.left<<2|*g.right)&15] }
func (g *and) reset()     {}

const never = math.MinInt64

type since struct {
	hold, trigger  *kleene.Value
	window         int64
	sure, possible int64
	out            output
}

var rails = [4]output{outputOf(kleene.False), outputOf(kleene.Unknown), outputOf(kleene.True)}

func (s *since) step(now int64) {
	hold, trigger, sure, possible := *s.hold, *s.trigger, s.sure, s.possible
	if hold != kleene.True {
		sure = never
	}
	if trigger == kleene.True {
		sure = now
	}
	if hold == kleene.False {
		possible = never
	}
	if trigger != kleene.False {
		possible = now
	}
	s.sure, s.possible = sure, possible
	s.out = rails[(bit(sure >= now-s.window)+bit(possible >= now-s.window))&3]
}
func (s *since) reset() { s.sure, s.possible = never, never }

type delay struct {
	in   *kleene.Value
	line []kleene.Value
	next int
	out  output
}

func (d *delay) step(int64) {
	d.out, d.line[d.next] = outputOf(d.line[d.next]), *d.in
	if d.next++; d.next == len(d.line) {
		d.next = 0
	}
}
func (d *delay) reset() {
	for i := range d.line {
		d.line[i] = kleene.False
	}
}
