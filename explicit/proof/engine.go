package main

import "github.com/tristl/tristl/explicit/proof/internal/translate"

// stateMachine returns the subject for a state machine of the online engine.
// Its definitions are in spec/engine/NAME.smt2.
func stateMachine(name string, claims ...claim) subject {
	return subject{
		name: name, dir: machineDir, numbers: translate.Integers{}, claims: claims,
		specs:    read("engine/trace", "semantics", "engine/"+name),
		shown:    views("a", "b", "now", "later", "t", "h", "g", "before", "after"),
		examples: "(and (<= now 4) (<= later 8) (<= t 8) (<= b 8))",
	}
}

// invariant returns some goals, after those that show that the invariant holds of the first state, and that a step keeps it.
func invariant(first string, more ...goal) []goal {
	return append([]goal{
		{name: "start", assume: "true", show: "(invariant " + first + " 0)"},
		{name: "step", assume: "(invariant before now)", show: "(invariant after (+ now 1))"},
	}, more...)
}

var timers = stateMachine("timers",
	claim{
		property: "verdict = definition",
		method:   "induction",
		about:    []string{"machine.NewSinceRule", "machine.Timers.Apply", "machine.Timers.Verdict"},
		goals: invariant("zero",
			goal{
				name:   "verdict",
				assume: "(and (= t now) (invariant after (+ now 1)))",
				show:   "(= (says after now) definition)",
			},
			goal{name: "safe", assume: "(in-range before)", show: "safe"},
		),
	},
	claim{
		property: "Step = Apply",
		method:   "one step",
		about:    []string{"machine.Timers.Step"},
		goals: []goal{
			{
				name:   "apply",
				assume: "(in-range before)",
				show: `(and (machine.Timers.Step.safe before now window h g)
					(= (machine.Timers.Step before now window h g) after))`,
			},
		},
	},
	claim{
		property: "n quiet steps = none",
		method:   "one step",
		about:    []string{"machine.Timers.Apply"},
		goals: []goal{
			{name: "skip", assume: "(in-range before)", show: "(= (step after later) after)"},
		},
	},
	claim{
		property: "same verdict until expiry",
		method:   "one step",
		about:    []string{"machine.Timers.NextExpiry"},
		goals: []goal{
			{
				name:   "wake",
				assume: "(and (in-range before) (< later (machine.Timers.NextExpiry after now)))",
				show:   "(= (says after later) (says after now))",
			},
			{
				name:   "wake-behind",
				assume: "(and (in-range before) (< (+ now 1) longest) (< (+ now 1) (machine.Timers.NextExpiry next (+ now 1))))",
				show:   "(= (says next (+ now 1)) (says after now))",
			},
		},
	},
)

var untilAtStart = stateMachine("until-at-start",
	claim{
		property: "verdict = definition",
		method:   "induction",
		about:    []string{"machine.NewUntilAtStart", "machine.UntilAtStart.Step", "machine.UntilAtStart.Verdict"},
		goals: invariant("machine.NewUntilAtStart",
			goal{
				name:   "verdict",
				assume: "(invariant after (+ now 1))",
				show:   "(= (machine.UntilAtStart.Verdict after) definition)",
			},
			goal{name: "safe", assume: "(in-range before)", show: "safe"},
		),
	},
	claim{
		property: "no change before NextChange",
		method:   "one step",
		about:    []string{"machine.UntilAtStart.NextChange"},
		goals: []goal{
			{
				name:   "wake",
				assume: "(and (in-range before) (< later (machine.UntilAtStart.NextChange after now bounds)))",
				show:   "(= (step after later) after)",
			},
		},
	},
)

var untilAtEveryTick = stateMachine("until-at-every-tick",
	claim{
		property: "ticks decided = definition",
		method:   "induction",
		about:    []string{"machine.UntilAtEveryTick.Step"},
		goals: invariant("zero",
			goal{
				name:   "yes",
				assume: "(invariant before now)",
				show:   "(= (has (yes taken) t) (and (is-true (+ now 1)) (not (is-true now))))",
			},
			goal{
				name:   "no",
				assume: "(invariant before now)",
				show:   "(= (has (no taken) t) (and (is-false (+ now 1)) (not (is-false now))))",
			},
			goal{name: "safe", assume: "(in-range before now)", show: "safe"},
		),
	},
	claim{
		property: "they are one recent stretch",
		method:   "one step",
		about:    []string{"machine.UntilAtEveryTick.Step"},
		goals: []goal{
			{name: "stretch", assume: "(in-range before now)", show: "one-stretch"},
		},
	},
	claim{
		property: "an idle step = none",
		method:   "one step",
		about:    []string{"machine.UntilAtEveryTick.Idle"},
		goals: []goal{
			{name: "idle", assume: "(and (in-range before now) idle)", show: "unnoticed"},
		},
	},
	claim{
		property: "n quiet steps = one",
		method:   "induction",
		about:    []string{"machine.UntilAtEveryTick.Step"},
		goals: []goal{
			{
				name:   "skip",
				assume: "(in-range before now)",
				show:   "(= (state following) (state (step after (+ later 1))))",
			},
		},
	},
	claim{
		property: "nothing before NextDecision",
		method:   "one step",
		about:    []string{"machine.UntilAtEveryTick.NextDecision"},
		goals: []goal{
			{
				name:   "wake",
				assume: "(and (in-range before now) (quiet again) (< (+ later 1) next-decision))",
				show:   "(quiet following)",
			},
		},
	},
	claim{
		property: "an edge moves on alike",
		method:   "one step",
		about:    []string{"machine.UntilAtEveryTick.Step"},
		goals: []goal{
			{
				name:   "edge",
				assume: "(and (in-range before now) (not (quiet again)))",
				show:   "(and (moved (yes again) (yes following)) (moved (no again) (no following)))",
			},
		},
	},
	claim{
		property: "each tick steps by itself",
		method:   "one step",
		about:    []string{"machine.UntilAtEveryTick.Step"},
		goals: []goal{
			{
				name:   "tick-decided",
				assume: "(and in-wide-range (<= t now))",
				show:   "(and (= (has (yes taken) t) turns-true) (= (has (no taken) t) turns-false))",
			},
			{
				name:   "tick-open",
				assume: "(and in-wide-range (<= t now))",
				show: `(and (= (is-open (machine.UntilAtEveryTick.MayTurnTrue after) now) may-still-be-true)
					(= (is-open (machine.UntilAtEveryTick.MayTurnFalse after) now) may-still-be-false))`,
			},
			{name: "tick-safe", assume: "in-wide-range", show: "(machine.UntilAtEveryTick.Step.safe before now bounds h g)"},
		},
	},
	claim{
		property: "ended windows do not count",
		method:   "one step",
		about:    []string{"machine.UntilAtEveryTick.Step"},
		goals: []goal{
			{
				name:   "trim",
				assume: "(in-range before now)",
				show:   "(and (in-range trimmed now) (= (step trimmed now) taken))",
			},
		},
	},
).reading("until-tick")
