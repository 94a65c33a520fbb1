package observer

import (
	"fmt"
	"math"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

const (
	// addressable is the most that any option allows. Past it, make would panic or the process die.
	addressable = min(math.MaxInt, 1<<40)
	// bytesPerNode is what a node takes while it is built. Limiting that keeps a refusal quick.
	bytesPerNode = 1 << 10
)

// A compilation is the making of a Monitor, a Stream or a Margin: first the
// plan, then the engines, and last, if the sum is within the limit, their memory.
type compilation[S any] struct {
	settings
	formula stl.Formula
	signals Signals[S]
	budget  *memory.Budget
	plan    *plan.Plan
	root    plan.Ref
}

func compile[S any](f stl.Formula, signals Signals[S], opts []Option, checkBounds func(stl.Formula) error) (*compilation[S], error) {
	settings, err := apply(opts)
	if err != nil {
		return nil, err
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	if err := checkBounds(f); err != nil {
		return nil, err
	}
	c := &compilation[S]{settings: settings, formula: f, signals: signals, budget: new(memory.Budget)}
	c.plan = plan.New(c.budget)
	c.plan.Room = max(c.memoryLimit, defaultMemoryLimit) / bytesPerNode
	c.root = c.plan.Add(f)
	if err := c.checkSize(); err != nil {
		return nil, err
	}
	return c, signals.check(c.plan.Signals)
}

// finish binds the inputs and makes the memory that the engines reserved. It returns the size of it all.
func (c *compilation[S]) finish(inputs *plan.Inputs[S]) (int64, error) {
	*inputs = plan.Bind(c.plan, c.signals)
	if err := c.checkSize(); err != nil {
		return 0, err
	}
	c.budget.Allocate()
	return c.budget.Bytes(), nil
}

func (c *compilation[S]) checkSize() error {
	const raise = ", or raise the limit with WithMemoryLimit"
	var fault string
	switch need := c.budget.Bytes(); {
	case c.plan.Room < 0:
		fault = "the formula has too many operators to build; split it" + raise
	case need > addressable:
		fault = "the formula needs more than " + byteSize(addressable) + ", which no limit allows; narrow its windows"
	case need > c.memoryLimit:
		fault = "the formula needs " + byteSize(need) + "; narrow its windows" + raise
	default:
		return nil
	}
	return &stl.Error{Origin: c.formula.Origin(), Err: fmt.Errorf("%w of %s: %s", ErrMemoryLimit, byteSize(c.memoryLimit), fault)}
}

// byteSize rounds up, so that a limit of the size printed is enough.
func byteSize(bytes int64) string {
	if bytes < 1<<20 {
		return fmt.Sprintf("%d bytes", bytes)
	}
	size, unit := float64(bytes)/(1<<20), "MiB"
	if size >= 1<<10 {
		size, unit = size/(1<<10), "GiB"
	}
	return fmt.Sprintf("%v %s", math.Ceil(size*10)/10, unit)
}
