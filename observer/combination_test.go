package observer_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/stl"
)

// Later combinations draw their operands from all the earlier ones, so most share some.
func TestCombinationEqualsOracleAtEveryStep(t *testing.T) {
	type twin struct {
		o observer.Observer[[]float64]
		f stl.Formula
	}
	p := func(row []float64) bool { return row[0] != 0 }
	q := func(row []float64) bool { return row[1] != 0 }
	rapid.Check(t, func(t *rapid.T) {
		r := dice(t, "combination")
		twins := []twin{
			{must(observer.NewAtom(p)), stl.MustParse("p")},
			{must(observer.NewEventually(2, 6, q)), stl.MustParse("eventually[2,6] q")},
			{must(observer.NewAlways(1, 4, p)), stl.MustParse("always[1,4] p")},
			{must(observer.NewUntil(3, 8, p, q)), stl.MustParse("p until[3,8] q")},
		}
		for range 1 + r.Intn(7) {
			x, y, z := twins[len(twins)-1], pick(r, twins...), pick(r, twins...)
			twins = append(twins, pick(r,
				twin{observer.Not(y.o), stl.Not(y.f)},
				twin{observer.And(x.o, y.o, z.o), stl.And(x.f, y.f, z.f)},
				twin{observer.Or(y.o, x.o), stl.Or(y.f, x.f)},
				twin{observer.Implies(x.o, y.o), stl.Implies(x.f, y.f)}))
		}
		root := twins[len(twins)-1]
		for range 5 {
			root.o.Reset()
			require.Equal(t, kleene.Unknown, root.o.Verdict())
			trace := explicit.Trace{}
			for now := range 10 {
				row := []float64{pick(r, 0., 1, 1, 1, 1, 1), pick(r, 0., 0, 0, 1)}
				trace["p"], trace["q"] = append(trace["p"], row[0]), append(trace["q"], row[1])
				require.Equal(t, oracleAtZero(t, root.f, trace, now), root.o.Step(row), "%v, step %d", root.f, now)
			}
		}
	})
}

func TestSharedObserverIsSteppedOnceATick(t *testing.T) {
	calls := 0
	var o observer.Observer[bool] = must(observer.NewAlways(0, 9, func(b bool) bool { calls++; return b }))
	for range 40 {
		o = observer.And(o, observer.Not(observer.Not(o)))
	}
	o.Step(true)
	o.Step(true)
	assert.Equal(t, 2, calls)
}

func TestDecidedCombinationCallsNoPredicate(t *testing.T) {
	calls := 0
	open := must(observer.NewAlways(0, 9, func(bool) bool { calls++; return true }))
	inner := observer.Or(must(observer.NewAtom(identity)), open)
	outer := observer.And(inner, must(observer.NewAlways(0, 9, identity)))
	for range 3 {
		require.Equal(t, kleene.Unknown, outer.Step(true))
	}
	assert.Equal(t, kleene.True, inner.Verdict())
	assert.Equal(t, 1, calls)
}

// A script is a user's observer of a type that == cannot compare.
type script []kleene.Value

func (s script) Step(bool) kleene.Value { s[0] = s[1]; return s[0] }
func (s script) Verdict() kleene.Value  { return s[0] }
func (s script) Reset()                 { s[0] = kleene.Unknown }

func TestCombinationTakesAnyObserver(t *testing.T) {
	c := observer.And(script{kleene.Unknown, kleene.True}, observer.Not(script{kleene.Unknown, kleene.False}))
	assert.Equal(t, kleene.True, c.Step(true))
	assert.Equal(t, kleene.True, observer.And[bool]().Step(true))
	assert.Equal(t, kleene.False, observer.Or[bool]().Step(true))
}

func TestALongFoldTakesLinearMemory(t *testing.T) {
	all := observer.And[bool]()
	assert.Less(t, allocated(func() {
		for range 5000 {
			all = observer.And(all, must(observer.NewAlways(0, 1, identity)))
		}
	}), int64(5000*2000))
	assert.Equal(t, kleene.Unknown, all.Step(true))
	assert.Equal(t, kleene.True, all.Step(true))
}

func TestNilOperand(t *testing.T) {
	atom := must(observer.NewAtom(identity))
	refused, _ := observer.NewAlways(2, 1, identity)
	for _, c := range []*observer.Combination[bool]{
		observer.Or(atom, nil),
		observer.Or(atom, refused),
		observer.Or(atom, &observer.Combination[bool]{}),
		observer.Not(observer.Implies(atom, refused)),
	} {
		assert.ErrorIs(t, c.Err(), observer.ErrNilObserver)
		assert.ErrorContains(t, c.Err(), "operand 2")
		c.Reset()
		assert.Equal(t, kleene.Unknown, c.Step(true))
	}
	assert.NoError(t, observer.Not(atom).Err())
}
