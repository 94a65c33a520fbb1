package z3_test

import (
	"context"
	"math/big"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/speccheck/internal/z3"
	"github.com/tristl/tristl/observer/speccheck/internal/z3/z3test"
)

func newPool(t *testing.T) *z3.Pool {
	z3test.Need(t)
	pool := &z3.Pool{}
	t.Cleanup(pool.Close)
	return pool
}

func take(t *testing.T, pool *z3.Pool) *z3.Process {
	process, err := pool.Take()
	require.NoError(t, err)
	return process
}

func TestValuesAndCores(t *testing.T) {
	ctx := context.Background()
	pool := newPool(t)
	process := take(t, pool)
	defer pool.Return(process)
	const script = `(declare-const x Real) (declare-const p Bool) (declare-const q Bool) (declare-const r Bool)
		(assert (= (* 3.0 x) (- 1.0))) (assert (= p (< x 0.0))) (assert (=> q (> x 0.0)))`

	exists, err := process.Check(ctx, script, nil)
	require.NoError(t, err)
	require.True(t, exists)
	values, err := process.Values(ctx, []string{"x", "p", "q"})
	require.NoError(t, err)
	for i, want := range []*big.Rat{big.NewRat(-1, 3), big.NewRat(1, 1), new(big.Rat)} {
		assert.Equal(t, want.String(), values[i].String())
	}

	exists, err = process.Check(ctx, "", []string{"r", "q"})
	require.NoError(t, err)
	require.False(t, exists)
	core, err := process.Core(ctx)
	require.NoError(t, err)
	assert.Equal(t, []string{"q"}, core)
}

func TestAProcessThatIsReturnedForgets(t *testing.T) {
	ctx := context.Background()
	pool := newPool(t)
	first := take(t, pool)
	exists, err := first.Check(ctx, "(assert false)", nil)
	require.NoError(t, err)
	require.False(t, exists)
	pool.Return(first)

	second := take(t, pool)
	defer pool.Return(second)
	require.Same(t, first, second)
	exists, err = second.Check(ctx, "", nil)
	require.NoError(t, err)
	assert.True(t, exists)
}

// Z3 passes over a line that it cannot read, and would then say yes to what is left.
func TestALineThatZ3CannotReadIsAnErrorAndEndsTheProcess(t *testing.T) {
	pool := newPool(t)
	first := take(t, pool)
	_, err := first.Check(context.Background(), "(assert undeclared)", nil)
	require.ErrorContains(t, err, "undeclared")
	pool.Return(first)

	second := take(t, pool)
	defer pool.Return(second)
	assert.NotSame(t, first, second)
}
