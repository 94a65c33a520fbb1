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
	claim{"same verdict until the alarm", "one step", []string{"machine.Timers.Alarm"}, []goal{
		{name: "alarm", assume: "(and (in-range before) (< later (machine.Timers.Alarm after now)))", show: "(= (says after later) (says after now))"},
		{name: "alarm-behind", assume: "(and (in-range before) (< (+ now 1) longest) (< (+ now 1) (machine.Timers.Alarm next (+ now 1))))",
			show: "(= (says next (+ now 1)) (says after now))"},
	}},
)

var quest = stepper("quest",
	claim{"verdict = definition", "induction", []string{"machine.NewQuest", "machine.Quest.Step", "machine.Quest.Verdict"}, invariant("machine.NewQuest",
		goal{name: "verdict", assume: "(invariant after (+ now 1))", show: "(= (machine.Quest.Verdict after) definition)"},
		goal{name: "safe", assume: "(in-range before)", show: "safe"},
	)},
	claim{"no change until the alarm", "one step", []string{"machine.Quest.Alarm"}, []goal{
		{name: "alarm", assume: "(and (in-range before) (< later (machine.Quest.Alarm after now bounds)))", show: "(= (step after later) after)"},
	}},
)

var frontier = stepper("frontier",
	claim{"ticks decided = definition", "induction", []string{"machine.Frontier.Step"}, invariant("zero",
		goal{name: "yes", assume: "(invariant before now)", show: "(= (has (yes taken) t) (and (is-true (+ now 1)) (not (is-true now))))"},
		goal{name: "no", assume: "(invariant before now)", show: "(= (has (no taken) t) (and (is-false (+ now 1)) (not (is-false now))))"},
		goal{name: "safe", assume: "(in-range before now)", show: "safe"},
	)},
	claim{"they are one recent stretch", "one step", []string{"machine.Frontier.Step"}, []goal{
		{name: "stretch", assume: "(in-range before now)", show: "one-stretch"},
	}},
	claim{"an idle step = none", "one step", []string{"machine.Frontier.Idle"}, []goal{
		{name: "idle", assume: "(and (in-range before now) idle)", show: "unnoticed"},
	}},
	claim{"n quiet steps = one", "induction", []string{"machine.Frontier.Step"}, []goal{
		{name: "skip", assume: "(in-range before now)", show: "(= (state following) (state (step after (+ later 1))))"},
	}},
	claim{"nothing until the alarm", "one step", []string{"machine.Frontier.Alarm"}, []goal{
		{name: "alarm", assume: "(and (in-range before now) (quiet again) (< (+ later 1) alarm))", show: "(quiet following)"},
	}},
	claim{"a front moves on alike", "one step", []string{"machine.Frontier.Step"}, []goal{
		{name: "front", assume: "(and (in-range before now) (not (quiet again)))",
			show: "(and (moved (yes again) (yes following)) (moved (no again) (no following)))"},
	}},
)
