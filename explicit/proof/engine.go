package main

import "github.com/tristl/tristl/explicit/proof/internal/translate"

// stepper is a state machine of the online engine. It has its definitions in spec/engine/NAME.smt2.
func stepper(name string, claims ...claim) subject {
	return subject{
		name: name, dir: machineDir, numbers: translate.Integers{}, claims: claims,
		specs:    read("engine/trace", "semantics", "engine/"+name),
		shown:    views("a", "b", "now", "later", "t", "h", "g", "before", "after"),
		examples: "(and (<= now 4) (<= later 8) (<= t 8) (<= b 8))",
	}
}

// invariant shows that the invariant holds of the first state, and that a step keeps it.
func invariant(first string, more ...goal) []goal {
	return append([]goal{
		{name: "start", assume: "true", show: "(invariant " + first + " 0)"},
		{name: "step", assume: "(invariant before now)", show: "(invariant after (+ now 1))"},
	}, more...)
}

var timers = stepper("timers",
	claim{"verdict = definition", "induction", []string{"machine.Timers.Step", "machine.Timers.Verdict"}, invariant("zero",
		goal{name: "verdict", assume: "(and (= t now) (invariant after (+ now 1)))", show: "(= (says after now) definition)"},
		goal{name: "safe", assume: "(in-range before)", show: "safe"},
	)},
	claim{"n quiet steps = none", "one step", []string{"machine.Timers.Step"}, []goal{
		{name: "skip", assume: "(in-range before)", show: "(= (step after later) after)"},
	}},
	claim{"same verdict until expiry", "one step", []string{"machine.Timers.NextExpiry"}, []goal{
		{name: "wake", assume: "(and (in-range before) (< later (machine.Timers.NextExpiry after now)))", show: "(= (says after later) (says after now))"},
		{name: "wake-behind", assume: "(and (in-range before) (< (+ now 1) longest) (< (+ now 1) (machine.Timers.NextExpiry next (+ now 1))))",
			show: "(= (says next (+ now 1)) (says after now))"},
	}},
)

var untilAtStart = stepper("until-at-start",
	claim{"verdict = definition", "induction", []string{"machine.NewUntilAtStart", "machine.UntilAtStart.Step", "machine.UntilAtStart.Verdict"}, invariant("machine.NewUntilAtStart",
		goal{name: "verdict", assume: "(invariant after (+ now 1))", show: "(= (machine.UntilAtStart.Verdict after) definition)"},
		goal{name: "safe", assume: "(in-range before)", show: "safe"},
	)},
	claim{"no change before NextChange", "one step", []string{"machine.UntilAtStart.NextChange"}, []goal{
		{name: "wake", assume: "(and (in-range before) (< later (machine.UntilAtStart.NextChange after now bounds)))", show: "(= (step after later) after)"},
	}},
)

var untilAtEveryTick = stepper("until-at-every-tick",
	claim{"ticks decided = definition", "induction", []string{"machine.UntilAtEveryTick.Step"}, invariant("zero",
		goal{name: "yes", assume: "(invariant before now)", show: "(= (has (yes taken) t) (and (is-true (+ now 1)) (not (is-true now))))"},
		goal{name: "no", assume: "(invariant before now)", show: "(= (has (no taken) t) (and (is-false (+ now 1)) (not (is-false now))))"},
		goal{name: "safe", assume: "(in-range before now)", show: "safe"},
	)},
	claim{"they are one recent stretch", "one step", []string{"machine.UntilAtEveryTick.Step"}, []goal{
		{name: "stretch", assume: "(in-range before now)", show: "one-stretch"},
	}},
	claim{"an idle step = none", "one step", []string{"machine.UntilAtEveryTick.Idle"}, []goal{
		{name: "idle", assume: "(and (in-range before now) idle)", show: "unnoticed"},
	}},
	claim{"n quiet steps = one", "induction", []string{"machine.UntilAtEveryTick.Step"}, []goal{
		{name: "skip", assume: "(in-range before now)", show: "(= (state following) (state (step after (+ later 1))))"},
	}},
	claim{"nothing before NextDecision", "one step", []string{"machine.UntilAtEveryTick.NextDecision"}, []goal{
		{name: "wake", assume: "(and (in-range before now) (quiet again) (< (+ later 1) next-decision))", show: "(quiet following)"},
	}},
	claim{"an edge moves on alike", "one step", []string{"machine.UntilAtEveryTick.Step"}, []goal{
		{name: "edge", assume: "(and (in-range before now) (not (quiet again)))",
			show: "(and (moved (yes again) (yes following)) (moved (no again) (no following)))"},
	}},
)
