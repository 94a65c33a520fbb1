package main

import "github.com/tristl/tristl/explicit/proof/internal/translate"

// head is the subject for the word that has the newest ticks of a timeline, and for eventually on that word.
var head = subject{
	name: "head", dir: machineDir, numbers: translate.Bits{}, specs: read("word/ticks", "word/head", "word/head-window"),
	shown: views("w", "x", "y", "v", "lo", "hi", "a", "b", "age", "length", "sure"),
	claims: []claim{
		kernel("machine.Newest", "v", "true", "(= (at-age RESULT age) (ite (= age zero) v kleene.Unknown))"),
		kernel("machine.Word.Aged", "w", "true",
			"(= (at-age RESULT age) (ite (= age zero) kleene.Unknown (at-age w (bvsub age one))))"),
		kernel("machine.Ages", "lo hi", "true",
			"(selects RESULT (bvsub oldest-age age) (and (bvsle lo age) (bvsle age hi)))"),
		{
			property: "eventually = definition",
			method:   "bit-vectors",
			about:    []string{"machine.NewHeadWindow", "machine.HeadWindow.Eventually"},
			goals: []goal{
				{
					name:   "eventually",
					assume: "true",
					show:   "(= (is (machine.HeadWindow.Eventually window x) sure age) eventually)",
				},
				{
					name:   "eventually-safe",
					assume: "true",
					show:   "(and (machine.NewHeadWindow.safe bounds) (machine.HeadWindow.Eventually.safe window x))",
				},
			},
		},
		kernel("machine.Word.Decisive", "w used", "true", "(= (is RESULT sure age) (= sure is-decisive))"),
		{
			property: "Decisive is all that counts",
			method:   "bit-vectors",
			about:    []string{"machine.Word.Decisive"},
			goals: []goal{
				{name: "enough", assume: "has-decisive", show: "(= (from-start y) (from-start w))"},
			},
		},
	},
}

// untilInHead is the subject for until on a head.
// Its step is held to spec/until-tick.smt2, as that of untilAtEveryTick is.
var untilInHead = subject{
	name: "until-in-head", dir: machineDir, numbers: translate.Bits{},
	specs: read("word/ticks", "word/head", "word/head-until", "until-tick"),
	shown: views("w", "h", "g", "a", "b", "age", "length", "now", "state"),
	claims: []claim{
		{
			property: "each tick steps by itself",
			method:   "bit-vectors",
			about:    []string{"machine.NewUntilRule", "machine.UntilRule.Step"},
			goals: []goal{
				{
					name:   "tick-decided",
					assume: "none-overdue",
					show: `(and (= (has decided kleene.True age) turns-true)
						(= (has decided kleene.False age) turns-false))`,
				},
				{
					name:   "tick-open",
					assume: "none-overdue",
					show: `(and (= (has still-open kleene.True age) may-still-be-true)
						(= (has still-open kleene.False age) may-still-be-false))`,
				},
				{
					name:   "safe",
					assume: "true",
					show:   "(and (machine.NewUntilRule.safe bounds h g) (machine.UntilRule.Step.safe rule w))",
				},
			},
		},
		{
			property: "bounds may be cut",
			method:   "bit-vectors",
			about:    []string{"machine.NewUntilRule"},
			goals: []goal{
				{
					name:   "cut",
					assume: "true",
					show: `(and (= (machine.UntilRule.Step.1 cut-step) (bvand still-open used))
						(= (machine.UntilRule.Step.2 cut-step) (bvand decided used)))`,
				},
			},
		},
		kernel("machine.UntilAtEveryTick.OpenInHead", "state now bounds", "in-range",
			`(and (= (has RESULT kleene.True age) (is-open true-count))
				(= (has RESULT kleene.False age) (is-open false-count)))`),
		kernel("machine.UntilOfHead", "now (bvand open used)", "in-range",
			"(= RESULT (machine.UntilAtEveryTick (first-open true-count) (first-open false-count)))"),
	},
}
