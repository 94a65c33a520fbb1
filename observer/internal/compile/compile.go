package compile

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/online"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/schedule"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/observer/internal/ticks"
	"github.com/tristl/tristl/stl"
)

// New compiles a spec. Its error names the requirement that cannot be built.
func New(source *stl.Spec, options Options) (*Spec, error) {
	if source == nil || len(source.Requirements) == 0 {
		return nil, errors.New("the spec has no requirement")
	}
	if err := source.Err(); err != nil {
		return nil, err
	}
	spec := &Spec{
		Options: options,
		Period:  source.Period,
		IndexOf: map[string]int{},
		Plan:    plan.New(options.MemoryLimit),
	}
	spec.Plan.SampleTimesKnown = options.SampleTimesKnown
	c := compiler{Spec: spec, builder: online.NewBuilder(spec.Plan), premiseTasks: map[watchedPremise]int{}}
	for _, r := range source.Requirements {
		if err := c.addRequirement(newRequirement(r)); err != nil {
			return nil, fmt.Errorf("requirement %s: %w", r.Name, err)
		}
	}
	for i := range spec.Requirements {
		c.addPremises(&spec.Requirements[i], spec.Tasks[i].Watch)
		c.addPremiseUses(i)
		if err := c.checkSize(); err != nil {
			return nil, err
		}
	}
	for i := range spec.Requirements {
		c.addShortWindows(&spec.Requirements[i])
		if err := c.checkSize(); err != nil {
			return nil, err
		}
	}
	c.finish()
	spec.ProbedSlots = spec.findProbedSlots()
	return spec, nil
}

// A compiler fills in a Spec.
type compiler struct {
	*Spec
	builder      *online.Builder
	premiseTasks map[watchedPremise]int // Equal premises share a task.
}

// addRequirement adds a requirement and its task to the spec.
func (c *compiler) addRequirement(r Requirement) error {
	if _, taken := c.IndexOf[r.Name]; taken {
		return errors.New("another requirement has that name")
	}
	if err := cmp.Or(r.Body.Err(), plan.CheckTickZero(r.Formula)); err != nil {
		return err
	}
	body := c.Plan.Add(r.Body)
	if err := c.Plan.Err(); err != nil {
		return err
	}
	task := c.newTask(body, r.EveryTick, r.Window)
	task.CountsTrueOnly = r.Endless && c.Options.RibbonCells == 0
	if err := c.checkSize(); err != nil {
		return err
	}
	r.Obligations = c.findObligations(r.Body, task.Watch)
	r.PlainLimit = r.EveryTick && readsOneTick(c.Plan, explain.Walk(r.Body))
	if r.PlainLimit {
		c.PlainLimits = append(c.PlainLimits, len(c.Requirements))
	}
	c.IndexOf[r.Name] = len(c.Requirements)
	c.Requirements = append(c.Requirements, r)
	c.Tasks = append(c.Tasks, task)
	return nil
}

// clip leaves out the ticks before 0. It also restores an end of Forever, which adding to it may have moved.
func clip(window ticks.Range) ticks.Range {
	window.From = max(window.From, 0)
	if window.To > ticks.Forever/2 {
		window.To = ticks.Forever
	}
	return window
}

// newTask returns a task that watches a formula at the ticks of a window or, if everyTick is not set, at tick 0.
// If the window is lastTick, everyTick is ignored: any tick may turn out to be the last, so all are watched.
func (c *compiler) newTask(formula plan.Ref, everyTick bool, window ticks.Range) Task {
	if window == lastTick {
		return Task{Watch: c.builder.EveryTick(formula), Window: window, EveryTick: true, AtEnd: true, formula: formula}
	}
	if everyTick {
		return Task{Watch: c.builder.EveryTick(formula), Window: window, EveryTick: true, formula: formula}
	}
	return Task{Watch: c.builder.AtZero(formula), formula: formula}
}

// checkSize refuses a spec of too many operators before building it takes long.
func (c *compiler) checkSize() error {
	if c.Plan.Full() || c.builder.Bytes() > max(c.Options.MemoryLimit, memory.DefaultLimit) {
		return c.Options.TooManyOperators()
	}
	return nil
}

// finish gives the terms and the comparisons their slots, and finds the readers of each comparison.
func (c *compiler) finish() {
	c.Evaluator = terms.New(c.Plan)
	for _, node := range c.Plan.Atoms {
		c.Atoms = append(c.Atoms, Atom{
			Node: node,
			Slot: c.builder.Slot(node),
			X:    c.Evaluator.Slot(node.X),
			Y:    c.Evaluator.Slot(node.Y),
		})
	}
	c.addInputs()
	c.addTogether()
	c.Graph = c.builder.Finish(c.Evaluator.Slot)
	c.Readers = make([]schedule.Group, c.Graph.Slots())
	for i, task := range c.Tasks {
		for _, slot := range task.Atoms {
			c.Readers[slot].Add(i)
		}
	}
}

// addInputs tells each requirement which signals it needs. The signals must have their slots.
func (c *compiler) addInputs() {
	slots := make(map[string]int, len(c.Evaluator.Signals))
	for slot, signal := range c.Evaluator.Signals {
		slots[signal.Name] = slot
	}
	compared := map[string]bool{}
	for i := range c.Requirements {
		r := &c.Requirements[i]
		addComparedSignals(compared, c.Plan, r.Body)
		r.Inputs = findInputs(c.Plan, r.Body, slots)
		for _, input := range r.Inputs {
			r.LookBack = max(r.LookBack, input.LookBack)
		}
		r.Aggregates = c.Evaluator.AggregatesOf(sidesOf(c.Plan, r.Body)...)
		r.StartupReach = startupReach(c.Plan, r.Body)
	}
	for slot, signal := range c.Evaluator.Signals {
		if !compared[signal.Name] {
			c.HiddenSignals = append(c.HiddenSignals, slot)
		}
	}
}
