package observer

import (
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// A compilation is the start of every observer of a formula: its plan and its
// inputs. The engine comes next, and last, if the sum fits, the memory of a run.
type compilation struct {
	settings
	formula stl.Formula
	plan    *plan.Plan
	root    plan.Ref
	inputs  *terms.Evaluator
}

func compile(f stl.Formula, opts []Option, checkBounds func(stl.Formula) error) (*compilation, error) {
	settings, err := newSettings(opts)
	if err != nil {
		return nil, err
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	if err := checkBounds(f); err != nil {
		return nil, err
	}
	c := &compilation{settings: settings, formula: f, plan: plan.New(settings.memoryLimit)}
	c.root = c.plan.Add(f)
	if err := c.fits(memory.Need{}); err != nil {
		return nil, err
	}
	c.inputs = terms.New(c.plan)
	return c, c.plan.Err()
}

// fits refuses a plan with too many nodes, and a need that is over the limit.
func (c *compilation) fits(need memory.Need) error {
	err := memory.Check("the formula", need.Total(), c.memoryLimit)
	if c.plan.Full() {
		err = memory.TooMany("the formula", c.memoryLimit)
	}
	if err != nil {
		return &stl.Error{Origin: c.formula.Origin(), Err: err}
	}
	return nil
}
