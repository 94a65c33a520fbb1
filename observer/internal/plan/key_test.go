package plan_test

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/stl"
)

// distinctFormulas are pairwise different, most of them in one detail.
var distinctFormulas = []string{
	"true", "false", "p", "not p", "q", "missing(p)", "missing(m)", "p == p",
	"x > 1", "x >= 1", "x == 1", "x > 2", "1 > x",
	`m == "A"`, `m == "B"`, `n == "A"`,
	"-x > 1", "x - x > 1", "x - y > 1", "y - x > 1",
	"delta(x) > 1", "ago[1](x) > 1", "ago[2](x) > 1", "ago[2](y) > 1",
	"p and q", "q and p", "p and not q",
	"eventually[0,2] p", "eventually[1,2] p", "eventually[0,3] p", "once[0,2] p", "once[2,2] p", "once[3,3] p",
	"p until[0,2] q", "p until_excl[0,2] q", "p since_excl[0,2] q",
}

func TestAKeyDependsOnTheFormulaAndNotOnItsPlan(t *testing.T) {
	shared := newPlan()
	formulaOf := map[state.Key]string{}
	for _, formula := range distinctFormulas {
		key := add(shared, formula).Key()
		require.Equal(t, add(newPlan(), formula).Key(), key, formula)
		require.NotContains(t, formulaOf, key, "%s has the key of %s", formula, formulaOf[key])
		formulaOf[key] = formula
	}
}

func TestATextIsNotItsCode(t *testing.T) {
	require.NotEqual(t, add(newPlan(), `m == "A"`).Key(), add(newPlan(), "m == 1").Key())
}

func TestARewrittenNodeDoesNotInheritAKey(t *testing.T) {
	p := newPlan()
	original := add(p, "eventually[0,2] ((next p) until[0,3] q)")
	key := original.Key()
	require.NotEqual(t, key, p.Lower(original).Key())
}

// The formula has 2^40 paths, so this ends only if each node's key is computed once.
func TestGoroutinesMayAskForAKeyAtOnce(t *testing.T) {
	f := stl.Flag("p")
	for range 40 {
		f = stl.And(f, stl.Prev(f))
	}
	root := newPlan().Add(f)
	keys := make([]state.Key, 4)
	var running sync.WaitGroup
	for i := range keys {
		running.Add(1)
		go func() {
			defer running.Done()
			keys[i] = root.Key()
		}()
	}
	running.Wait()
	for _, key := range keys {
		require.Equal(t, newPlan().Add(f).Key(), key)
	}
}
