package partition

import (
	"fmt"
	"time"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// Settings are all that bears on a partition's outputs, beside its inputs. Every worker must use the same ones.
type Settings struct {
	Generation int           `json:"generation"` // This is 1 for a fleet's first settings, and counts up.
	SpecText   string        `json:"spec"`
	Lateness   time.Duration `json:"lateness_ns"`
	Grace      time.Duration `json:"grace_ns"`
	MaxDevices int           `json:"max_devices"`
}

// Rules are Settings with their spec compiled. They never change, so partitions share them.
type Rules struct {
	Settings
	Spec *stl.Spec

	blank         *check.Timed // This is never stepped. Each device gets a clone.
	signals       []signalRule
	signalIndexes map[string]int
	requirements  map[string]requirementRule
}

// A signalRule says what a signal may hold, and for how long. One that only missing() reads takes both kinds.
type signalRule struct {
	name        string
	takesNumber bool
	takesText   bool
	declaration stl.Declaration
}

// A requirementRule is what the outputs need to know of a requirement.
type requirementRule struct {
	stl.Requirement
	signals []int // These are indexes into Rules.signals.
	// failsOnSilence is set if a lack of samples can make the requirement False, and not only Unknown.
	failsOnSilence bool
	ticksBack      int64 // Its verdict at a tick reads at most so many ticks before that.
}

// defaultHoldTicks is for how long a check.Timed holds the value of a signal that is not declared.
const defaultHoldTicks = 5

// NewRules compiles the spec of some settings.
func NewRules(settings Settings) (*Rules, error) {
	spec, err := stl.ParseSpec(settings.SpecText)
	if err != nil {
		return nil, err
	}
	start := time.Unix(0, 0)
	blank, err := check.NewTimed(spec, start, check.WithLateness(settings.Lateness), check.WithoutExplanations())
	if err != nil {
		return nil, err
	}
	r := &Rules{
		Settings:      settings,
		Spec:          spec,
		blank:         blank,
		signalIndexes: map[string]int{},
		requirements:  map[string]requirementRule{},
	}

	trial := blank.Clone() // It shows which kinds of value each signal takes.
	for _, name := range spec.Signals() {
		_, numberErr := trial.Put(start, name, 0)
		_, textErr := trial.PutText(start, name, "")
		declaration, declared := spec.Declarations[name]
		if !declared {
			declaration.Hold = defaultHoldTicks * spec.Period
		}
		r.signalIndexes[name] = len(r.signals)
		r.signals = append(r.signals, signalRule{
			name:        name,
			takesNumber: numberErr == nil,
			takesText:   textErr == nil,
			declaration: declaration,
		})
	}
	for _, requirement := range spec.Requirements {
		r.requirements[requirement.Name] = r.ruleOf(requirement)
	}
	return r, nil
}

// CheckPeriod returns an error if the devices cannot go on under r from where they are under old.
func (r *Rules) CheckPeriod(old *Rules) error {
	if r.Spec.Period != old.Spec.Period {
		return fmt.Errorf("the period has changed from %v to %v", old.Spec.Period, r.Spec.Period)
	}
	return nil
}

func (r *Rules) ruleOf(requirement stl.Requirement) requirementRule {
	facts := factsOf(requirement.Formula)
	rule := requirementRule{Requirement: requirement, failsOnSilence: facts.readsPresence, ticksBack: facts.ticksBack}
	for _, name := range requirement.Formula.Signals() {
		rule.signals = append(rule.signals, r.signalIndex(name))
		if r.Spec.Declarations[name].Event {
			rule.failsOnSilence = true
		}
	}
	return rule
}

// signalIndex returns the index of a signal, or -1 if the spec does not read it.
func (r *Rules) signalIndex(name string) int {
	if i, ok := r.signalIndexes[name]; ok {
		return i
	}
	return -1
}
