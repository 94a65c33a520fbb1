package observer_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/internal/allocs"
	"github.com/tristl/tristl/stl"
)

type (
	rowObserver    = observer.Observer[[]float64]
	rowCombination = observer.Combination[[]float64]
)

// A countdown is a user's observer that is True after so many ticks, and can be copied and saved.
type countdown struct{ ticks, taken byte }

var errOtherCountdown = errors.New("another countdown")

func (c *countdown) Step([]float64) kleene.Value {
	c.taken = min(c.taken+1, c.ticks)
	return c.Verdict()
}
func (c *countdown) Reset()            { c.taken = 0 }
func (c *countdown) Clone() *countdown { return &countdown{c.ticks, c.taken} }

func (c *countdown) Verdict() kleene.Value { return kleene.Of(c.taken == c.ticks).Or(kleene.Unknown) }

func (c *countdown) MarshalBinary() ([]byte, error) { return []byte{c.ticks, c.taken}, nil }

func (c *countdown) CopyFrom(other *countdown) error {
	return c.UnmarshalBinary(must(other.MarshalBinary()))
}

func (c *countdown) UnmarshalBinary(data []byte) error {
	if len(data) != 2 || data[0] != c.ticks {
		return errOtherCountdown
	}
	c.taken = data[1]
	return nil
}

func alwaysP(b int) rowObserver { return must(observer.NewAlways(0, b, holdsP)) }

func monitorOf(formula string) rowObserver {
	return must(observer.NewMonitor(stl.MustParse(formula), columns))
}

// combinationOf gives the same shape for the same rolls. With bystanders, its parts are listed in another order.
func combinationOf(rolls []int, bystanders bool) *rowCombination {
	pool := []rowObserver{
		must(observer.NewAtom(holdsP)), must(observer.NewEventually(2, 6, holdsQ)), must(observer.NewAlways(1, 7, holdsP)),
		must(observer.NewUntil(3, 8, holdsP, holdsQ)), monitorOf("always[0,4] eventually[0,4] q"), &countdown{ticks: 6},
	}
	for _, roll := range rolls {
		x, y := pool[len(pool)-1], pool[roll/4%len(pool)]
		pool = append(pool, []func() rowObserver{
			func() rowObserver { return observer.Not(y) },
			func() rowObserver { return observer.And(y, x, y) },
			func() rowObserver { return observer.Or(y, x) },
			func() rowObserver { return observer.Implies(x, y) },
		}[roll%4]())
		if bystanders {
			observer.Not(pool[len(pool)-1])
		}
	}
	return pool[len(pool)-1].(*rowCombination)
}

func TestAForkedCombinationEqualsTheUnbrokenRun(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		r := dice(t, "run")
		for range 10 {
			rolls := r.Perm(60)[:1+r.Intn(8)]
			checkForks(t, r, func() *rowCombination { return combinationOf(rolls, r.Intn(2) == 0) })
		}
	})
}

func TestCopyingACombinationAllocatesNothing(t *testing.T) {
	shared := alwaysP(3)
	c := observer.And(shared, observer.Not(shared), monitorOf("always p"), must(observer.NewAtom(holdsP)),
		must(observer.NewEventually(0, 3, holdsQ)), must(observer.NewUntil(0, 3, holdsP, holdsQ)))
	clone := c.Clone()
	assert.Zero(t, allocs.Count(func() func() {
		return func() { require.NoError(t, c.CopyFrom(clone)) }
	}))
}

func TestASharedObserverIsOneInAClone(t *testing.T) {
	calls := 0
	c := observer.Not[bool](must(observer.NewAlways(0, 9, func(b bool) bool { calls++; return b })))
	for range 40 {
		c = observer.And[bool](c, observer.Not[bool](c))
	}
	c.Clone().Step(true)
	assert.Equal(t, 1, calls)
}

func TestARefusedCombinationIsAsItWas(t *testing.T) {
	and := observer.And[[]float64]
	twice := func(o rowObserver) *rowCombination { return and(o, o, alwaysP(5)) }
	withLast := func(last rowObserver) *rowCombination {
		return and(observer.Not(alwaysP(0)), alwaysP(5), &countdown{ticks: 9}, last)
	}
	shared := alwaysP(5)
	for name, c := range map[string]struct {
		to, from *rowCombination
		cause    error
	}{
		"bounds":     {withLast(alwaysP(5)), withLast(alwaysP(6)), observer.ErrForeignState},
		"kind":       {withLast(alwaysP(5)), withLast(must(observer.NewEventually(0, 5, holdsP))), observer.ErrForeignState},
		"formula":    {withLast(monitorOf("always p")), withLast(monitorOf("always q")), observer.ErrForeignState},
		"connective": {withLast(and(alwaysP(5))), withLast(observer.Or(alwaysP(5))), observer.ErrForeignState},
		"count":      {and(alwaysP(5)), and(alwaysP(5), alwaysP(5)), observer.ErrForeignState},
		"sharing":    {twice(alwaysP(5)), and(alwaysP(5), shared, shared), observer.ErrForeignState},
		"a user's":   {withLast(&countdown{ticks: 3}), withLast(&countdown{ticks: 4}), errOtherCountdown},
	} {
		c.from.Step([]float64{1, 1, 0})
		before := must(c.to.MarshalBinary())
		assert.ErrorIs(t, c.to.CopyFrom(c.from), c.cause, name)
		assert.ErrorIs(t, c.to.UnmarshalBinary(must(c.from.MarshalBinary())), c.cause, name)
		assert.Equal(t, before, must(c.to.MarshalBinary()), name)
	}
}

func TestAnOperandWithoutTheMethodsIsNamed(t *testing.T) {
	type bare struct{ rowObserver }
	type wrapper struct{ *countdown } // its Clone would lose the wrapper
	c := observer.And(alwaysP(0), bare{alwaysP(0)})
	wrapped := observer.Not[[]float64](wrapper{&countdown{}})
	for text, err := range map[string]error{
		"bare has no method Clone() observer_test.bare":  c.Clone().Err(),
		"bare has no method Clone":                       c.CopyFrom(c),
		"bare has no method MarshalBinary":               errorOf(c.MarshalBinary()),
		"or no UnmarshalBinary":                          c.UnmarshalBinary(nil),
		"wrapper has no method Clone() observer_test.wr": wrapped.Clone().Err(),
	} {
		assert.ErrorIs(t, err, errors.ErrUnsupported)
		assert.ErrorContains(t, err, text)
	}
	assert.Equal(t, kleene.Unknown, c.Clone().Step([]float64{1}))
	assert.Equal(t, kleene.True, c.Step([]float64{1}))
}

func TestAFaultyCombinationIsNeitherCopiedNorSaved(t *testing.T) {
	sound := observer.Not(alwaysP(1))
	for _, c := range []*rowCombination{observer.Not[[]float64](nil), {}} {
		for _, err := range []error{c.Clone().Err(), c.CopyFrom(sound), sound.CopyFrom(c), errorOf(c.MarshalBinary()), c.UnmarshalBinary(nil)} {
			assert.ErrorIs(t, err, observer.ErrNilObserver)
		}
	}
}

func ExampleCombination_Clone() {
	stays, _ := observer.NewAlways(0, 2, func(x int) bool { return x < 10 })
	arrives, _ := observer.NewEventually(0, 2, func(x int) bool { return x >= 5 })
	now := observer.And[int](stays, arrives)
	now.Step(0)
	for _, speed := range []int{2, 3, 6} {
		future := now.Clone()
		future.Step(speed)
		fmt.Println(speed, future.Step(2*speed), now.Verdict())
	}
	// Output:
	// 2 F U
	// 3 T U
	// 6 F U
}
