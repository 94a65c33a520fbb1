package observer

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// A compilation is the first stage of making a Monitor, a Stream, a Margin or a Batch.
//
// Each constructor then builds its own engine from the plan, and adds up the memory that a run
// would need. It allocates the run last, so a formula that is too large is refused before that.
//
// A plan is the formula as a graph of distinct nodes. A term is a numeric part of it, such as x - y,
// and the evaluator computes those. A run is the state that changes from tick to tick.
type compilation struct {
	settings
	formula   stl.Formula
	plan      *plan.Plan
	root      plan.Ref // the whole formula, in the plan
	evaluator *terms.Evaluator
}

// compile checks the options and the formula, and makes the formula's plan.
// The caller's checkUnbounded decides which operators may lack an upper bound.
func compile(f stl.Formula, opts []Option, checkUnbounded func(stl.Formula) error) (*compilation, error) {
	settings, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	if err := checkUnbounded(f); err != nil {
		return nil, err
	}
	c := &compilation{settings: settings, formula: f, plan: plan.New(settings.memoryLimit)}
	c.root = c.plan.Add(f)
	if err := c.checkPlan(); err != nil {
		return nil, err
	}
	c.evaluator = terms.New(c.plan)
	return c, nil
}

// checkPlan returns an error if the plan has too many nodes, or could not take some part of the formula.
// Building an engine may add to the plan, so a constructor checks it again after that.
func (c *compilation) checkPlan() error {
	if c.plan.Full() {
		return &stl.Error{Origin: c.formula.Origin(), Err: memory.TooMany("the formula", c.memoryLimit)}
	}
	return c.plan.Err()
}

// checkBuilt is the last check before a run is allocated. It returns an error
// if the plan has one, or if the observer needs more memory than the limit.
func (c *compilation) checkBuilt(need memory.Need) error {
	if err := c.checkPlan(); err != nil {
		return err
	}
	if err := memory.Check("the formula", need.Total(), c.memoryLimit); err != nil {
		return &stl.Error{Origin: c.placeOfMemory(need), Err: err}
	}
	return nil
}

// placeOfMemory returns the place of an aggregate that needs much of the memory, or else that of the formula.
func (c *compilation) placeOfMemory(need memory.Need) stl.Origin {
	// A quarter counts as much. A Margin keeps each term twice, so not even a lone aggregate has over half.
	at, bytes := c.plan.LargestAggregate()
	if bytes > need.Total()/4 {
		return at
	}
	return c.formula.Origin()
}
