package observer

import (
	"errors"
	"fmt"
	"math"

	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/stl"
)

// A compilation is the making of a Monitor, a Stream or a Margin: first the
// plan, then the engines, and last, if the sum is within the limit, their memory.
type compilation[S any] struct {
	settings
	budget  *memory.Budget
	plan    *plan.Plan
	root    plan.Ref
	signals Signals[S]
}

func compile[S any](f stl.Formula, signals Signals[S], opts []Option, checkBounds func(stl.Formula) error) (*compilation[S], error) {
	c := &compilation[S]{settings: settings{memoryLimit: defaultMemoryLimit}, budget: new(memory.Budget), signals: signals}
	for _, opt := range opts {
		if opt == nil {
			return nil, errors.New("an option is nil")
		}
		opt(&c.settings)
	}
	if err := f.Err(); err != nil {
		return nil, err
	}
	if err := checkBounds(f); err != nil {
		return nil, err
	}
	c.plan = plan.New(c.budget)
	c.root = c.plan.Add(f)
	if err := signals.check(c.plan.Signals); err != nil {
		return nil, err
	}
	return c, nil
}

// finish binds the inputs and makes the memory that the engines reserved. It returns the size of it all.
func (c *compilation[S]) finish(f stl.Formula, inputs *plan.Inputs[S]) (int64, error) {
	*inputs = plan.Bind(c.plan, c.signals)
	const addressable = min(math.MaxInt, 1<<40) // past this, make would panic or the process die
	need, limit := c.budget.Bytes(), min(c.memoryLimit, addressable)
	if need > limit {
		return 0, &stl.Error{Origin: f.Origin(), Err: fmt.Errorf(
			"%w of %s: the formula needs %s; narrow its windows, or raise the limit with WithMemoryLimit",
			ErrMemoryLimit, byteSize(limit), byteSize(need))}
	}
	c.budget.Allocate()
	return need, nil
}

func byteSize(bytes int64) string {
	switch {
	case bytes >= 1<<40:
		return "1 TiB or more"
	case bytes >= 1<<20:
		return fmt.Sprintf("%.7g MiB", math.Ceil(float64(bytes)/(1<<20)*10)/10)
	default:
		return fmt.Sprintf("%d bytes", bytes)
	}
}
