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
	out, a, b, c []float64
	count        int
	near, far    int // how far ahead of the output an input lies, if the loop works in place
	signA, signB Sign
}

func newTrial(seed int64, count int) trial {
	r := rand.New(rand.NewSource(seed))
	values := func() []float64 {
		s := make([]float64, count+30+r.Intn(8))
		for i := range s {
			s[i] = r.NormFloat64()
			if r.Intn(8) == 0 && seed%2 == 0 {
				s[i] = oddValues[r.Intn(len(oddValues))]
			}
		}
		return s[len(s)-count-30:]
	}
	return trial{
		out: values(), a: values(), b: values(), c: values(), count: count, near: r.Intn(10), far: r.Intn(20),
		signA: Sign(1 - 2*r.Intn(2)), signB: Sign(1 - 2*r.Intn(2)),
	}
}

var loops = map[string]func(t trial) float64{
	"Compare": func(t trial) float64 {
		t.a[t.near*t.far%len(t.a)] = math.NaN()
		t.b[t.near] = t.a[t.near]
		limit := math.Inf(int(t.signA))
		xs, ys := t.a, t.b
		if t.signB < 0 {
			xs, ys = ys, xs
		}
		missing := Compare(t.out[:t.count], xs, ys, Rule{IfEqual: 7, IfMissing: 9, Limit: limit})
		clear(t.a)
		clear(t.b)
		if missing {
			return 1
		}
		return 0
	},
	"Interleave": func(t trial) float64 {
		type pair struct{ Lo, Hi float64 }
		pairs := make([]pair, len(t.a))
		Interleave(pairs[:t.count], func(p *pair) *float64 { return &p.Lo }, t.a, t.b, t.signA)
		for i, p := range pairs {
			t.a[i], t.b[i], t.out[i] = p.Lo, p.Hi, math.Copysign(1, p.Lo)+math.Copysign(2, p.Hi)
		}
		return 0
	},
	"Fill": func(t trial) float64 { Fill(t.out[:t.count], t.a[0]); return 0 },
	"SlideMax": func(t trial) float64 {
		SlideMax(t.out[:t.count], t.a[:t.count+t.near+t.far], t.near+t.far+1)
		clear(t.a[:t.count+t.near+t.far])
		return 0
	},
	"Index": func(t trial) float64 { return float64(Index(t.a[:t.count], t.a[t.near*t.far%len(t.a)])) },
	"Copy":  func(t trial) float64 { Copy(t.out[:t.count], t.out[t.near:], t.signA); return 0 },
	"Min":   func(t trial) float64 { Min(t.out[:t.count], t.out, t.b, t.signA, t.signB); return 0 },
	"Max":   func(t trial) float64 { Max(t.out[:t.count], t.out, t.out[t.near:], t.a); return 0 },
	"Least": func(t trial) float64 { return Least(t.a[:t.count], t.signA) },
	"Join":  func(t trial) float64 { Join(t.out[:t.count], t.a, t.out[t.near:], t.a[t.near:]); return 0 },
	"Since": func(t trial) float64 { return Since(t.out[:t.count], t.a, t.b, t.signA, t.signB, t.c[0]) },
	"Until": func(t trial) float64 { return Until(t.out[:t.count], t.a, t.b, t.signA, t.signB, t.c[0]) },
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
				return slices.Concat([]float64{loop(trial)}, trial.out, trial.a, trial.b)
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
	assert.Panics(t, func() { Copy(make([]float64, 20), make([]float64, 19), 1) })
}
