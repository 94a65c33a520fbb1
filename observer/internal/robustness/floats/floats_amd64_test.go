//go:build !purego

package floats

import (
	"math"
	"math/rand"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
)

var oddValues = []float64{math.Inf(-1), -math.MaxFloat64, -5e-324, math.Copysign(0, -1), 0, 5e-324, 1, math.Inf(1)}

// A trial has the slices that a loop works on. They are longer than count, so that a stray write shows.
type trial struct {
	out, a, b, c []Value
	count        int
	near, far    int // how far ahead of the output an input lies, if the loop works in place
	signA, signB Sign
}

func newTrial(seed int64, count int) trial {
	r := rand.New(rand.NewSource(seed))
	values := func() []Value {
		s := make([]Value, count+30+r.Intn(8))
		for i := range s {
			s[i] = ToValue(r.NormFloat64())
			if r.Intn(8) == 0 && seed%2 == 0 {
				s[i] = ToValue(oddValues[r.Intn(len(oddValues))])
			}
		}
		return s[len(s)-count-30:]
	}
	return trial{
		out: values(), a: values(), b: values(), c: values(), count: count, near: r.Intn(10), far: r.Intn(20),
		signA: Sign(1 - 2*r.Intn(2)), signB: Sign(1 - 2*r.Intn(2)),
	}
}

func decode(values []Value) []float64 {
	xs := make([]float64, len(values))
	for i, v := range values {
		xs[i] = v.Float()
	}
	return xs
}

var loops = map[string]func(t trial) float64{
	"Compare": func(t trial) float64 {
		xs, ys := decode(t.a), decode(t.b)
		xs[t.near*t.far%len(xs)] = math.NaN()
		ys[t.near] = xs[t.near]
		if t.signB < 0 {
			xs, ys = ys, xs
		}
		rule := Rule{Limit: math.Inf(1), LoIfMissing: -8, HiIfMissing: 9}
		if t.signA < 0 {
			rule.Limit = math.Inf(-1)
			rule.IfEqual = 7
		}
		if Compare(t.out[:t.count], t.a, xs, ys, rule) {
			return 1
		}
		clear(t.a[:t.count])
		return 0
	},
	"Interleave": func(t trial) float64 {
		type pair struct{ Lo, Hi float64 }
		pairs := make([]pair, len(t.a))
		Interleave(pairs[:t.count], func(p *pair) *float64 { return &p.Lo }, t.a, t.b, t.signA)
		for i, p := range pairs {
			t.a[i], t.b[i] = ToValue(p.Lo), ToValue(p.Hi)
			t.out[i] = ToValue(math.Copysign(1, p.Lo) + math.Copysign(2, p.Hi))
		}
		return 0
	},
	"Fill": func(t trial) float64 { Fill(t.out[:t.count], t.a[0].Float()); return 0 },
	"SlideMax": func(t trial) float64 {
		SlideMax(t.out[:t.count], t.a[:t.count+t.near+t.far], t.near+t.far+1)
		clear(t.a[:t.count+t.near+t.far])
		return 0
	},
	"Index": func(t trial) float64 { return float64(Index(t.a[:t.count], t.a[t.near*t.far%len(t.a)].Float())) },
	"Copy":  func(t trial) float64 { Copy(t.out[:t.count], t.out[t.near:], t.signA); return 0 },
	"Min":   func(t trial) float64 { Min(t.out[:t.count], t.out, t.b, t.signA, t.signB); return 0 },
	"Max":   func(t trial) float64 { Max(t.out[:t.count], t.out, t.out[t.near:], t.a); return 0 },
	"Least": func(t trial) float64 { return Least(t.a[:t.count], t.signA) },
	"Join":  func(t trial) float64 { Join(t.out[:t.count], t.a, t.out[t.near:], t.a[t.near:]); return 0 },
	"Since": func(t trial) float64 { return Since(t.out[:t.count], t.a, t.b, t.signA, t.signB, t.c[0].Float()) },
	"Until": func(t trial) float64 { return Until(t.out[:t.count], t.a, t.b, t.signA, t.signB, t.c[0].Float()) },
}

func TestTheAssemblyAgreesWithPlainGo(t *testing.T) {
	hasAVX2, hasAVX512 := useAVX2, useAVX512
	if !hasAVX2 {
		t.Skip("this processor has no AVX2")
	}
	defer func() { useAVX2, useAVX512 = hasAVX2, hasAVX512 }()
	for name, loop := range loops {
		for seed := range int64(1000) {
			outcome := func(vectors, wide bool) []float64 {
				useAVX2, useAVX512 = vectors, wide
				trial := newTrial(seed, int(seed/2%50))
				return slices.Concat([]float64{loop(trial)}, decode(trial.out), decode(trial.a), decode(trial.b))
			}
			want := outcome(false, false)
			for _, wide := range []bool{false, hasAVX512} {
				if got := outcome(true, wide); !slices.Equal(got, want) {
					t.Fatalf("%s, seed %d, AVX-512 %t:\ngot  %v\nwant %v", name, seed, wide, got, want)
				}
			}
		}
	}
}

func TestAnInputThatIsTooShortPanics(t *testing.T) {
	assert.Panics(t, func() { Copy(make([]Value, 20), make([]Value, 19), 1) })
}
