package circuit

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/speccheck/internal/z3"
	"github.com/tristl/tristl/observer/speccheck/internal/z3/z3test"
)

func constant(x float64) *Sum { return Number(new(big.Rat).SetFloat64(x)) }

func TestEqualPartsAreBuiltOnce(t *testing.T) {
	c := New()
	x, y := c.NewVariable().Sum(), c.NewVariable().Sum()
	p, q := c.Less(x, One), c.Less(x, y)
	both := c.And(p, q)
	size := c.Size()

	assert.Equal(t, both, c.And(q, p))
	assert.Equal(t, both, c.And(both, p))
	assert.Equal(t, False, c.And(both, q.Not()))
	assert.Equal(t, p.Not(), c.LessEqual(constant(2), x.Plus(x)))
	assert.Equal(t, True, c.Less(x.Minus(x), One))
	assert.Equal(t, size, c.Size())
}

// solve asserts some Bits, and returns the ranges of some variables, or nil if there is no solution.
func solve(t *testing.T, pool *z3.Pool, c *Circuit, variables []Variable, bits ...Bit) map[Variable]Range {
	ctx := context.Background()
	process, err := pool.Take()
	require.NoError(t, err)
	defer pool.Return(process)
	script := NewScript(c)
	for _, bit := range bits {
		script.Assert(bit)
	}
	exists, err := process.Check(ctx, script.Flush(), nil)
	require.NoError(t, err)
	if !exists {
		return nil
	}
	ranges, err := script.Ranges(variables, func(names []string) ([]*big.Rat, error) { return process.Values(ctx, names) })
	require.NoError(t, err)
	return ranges
}

func TestBoundsAloneGiveARangeWithNoArithmetic(t *testing.T) {
	z3test.Need(t)
	var pool z3.Pool
	defer pool.Close()
	c := New()
	v := c.NewVariable()
	above, atMost := c.Less(One, v.Sum()), c.LessEqual(c.Abs(v.Sum()), constant(3))

	script := NewScript(c)
	script.Assert(c.And(above, atMost))
	assert.NotContains(t, script.Flush(), "Real")
	assert.Equal(t, Range{Least: math.Nextafter(1, 2), Greatest: 3}, solve(t, &pool, c, []Variable{v}, above, atMost)[v])
	assert.Nil(t, solve(t, &pool, c, nil, above, c.Less(v.Sum(), One)))
}

// The numbers are halves, on which floats are exact.
func TestZ3ComputesWhatFloatsDo(t *testing.T) {
	z3test.Need(t)
	var pool z3.Pool
	defer pool.Close()
	random := rand.New(rand.NewPCG(1, 0))
	for range z3test.Rounds(5) {
		c := New()
		a, b := float64(random.IntN(21)-10)/2, float64(random.IntN(21)-10)/2
		x, y := c.NewVariable().Sum(), c.NewVariable().Sum()
		pinned := c.And(c.Equal(x, constant(a)), c.Equal(y, constant(b)))
		allRight := True
		for term, want := range map[*Sum]float64{
			c.Min(x, y):           min(a, b),
			c.Max(x, y.Negated()): max(a, -b),
			c.Abs(x.Minus(y)):     math.Abs(a - b),
			c.Floor(x.Plus(y)):    math.Floor(a + b),
			c.Floor(c.Floor(x).Times(big.NewRat(1, 2))): math.Floor(math.Floor(a) / 2),
		} {
			allRight = c.And(allRight, c.Equal(term, constant(want)))
		}
		assert.NotNil(t, solve(t, &pool, c, nil, pinned, allRight), "%v, %v", a, b)
		assert.Nil(t, solve(t, &pool, c, nil, pinned, allRight.Not()), "%v, %v", a, b)
	}
}
