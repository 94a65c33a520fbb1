package main

import (
	"fmt"
	"strings"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

// kernel claims that a call is safe, and that its result, which is RESULT in the term, has some meaning.
func kernel(function, arguments, assume, meaning string) claim {
	_, name, _ := strings.Cut(function, ".")
	call := "(" + function + " " + arguments + ")"
	show := fmt.Sprintf("(and (%s.safe %s) %s)", function, arguments, strings.ReplaceAll(meaning, "RESULT", call))
	return claim{
		property: name,
		method:   "bit-vectors",
		about:    []string{function},
		goals:    []goal{{name: name, assume: assume, show: show, shown: views(call)}},
	}
}

// words is the subject for the functions on the words of a timeline.
var words = subject{
	name: "word", dir: machineDir, numbers: translate.Bits{}, specs: read("word/ticks", "word/engine"),
	shown: views("w", "x", "y", "z", "v", "t", "lo", "hi", "k", "p"),
	claims: []claim{
		kernel("machine.Both", "u v", "true", "(= RESULT (kleene.Value.And u v))"),
		kernel("machine.WordOf", "tick", "true", "(= RESULT k)"),
		kernel("machine.At", "t v", "(in-word t)", "(= (place RESULT p) (ite (= tick t) v kleene.Unknown))"),
		kernel("machine.All", "v", "true", "(= (place RESULT p) v)"),
		kernel("machine.From", "t", "(in-word t)", "(selects RESULT p (bvsle t tick))"),
		kernel("machine.UpTo", "t", "(in-word t)", "(selects RESULT p (bvsle tick t))"),
		kernel("machine.Between", "k lo hi", "(and (bvsle lo end) (bvsle start hi))", "(selects RESULT p (and (bvsle lo tick) (bvsle tick hi)))"),
		kernel("machine.Word.Verdict", "w tick", "true", "(= RESULT (place w p))"),
		kernel("machine.Word.Decided", "w", "true", "(selects RESULT p (distinct (place w p) kleene.Unknown))"),
		kernel("machine.Word.Flip", "w x", "(and (is-verdict (place w p)) (= (bvand x trues) x))",
			"(= (place RESULT p) (ite (= (place x p) kleene.True) (kleene.Value.Not (place w p)) (place w p)))"),
		kernel("machine.Word.Join", "w x y",
			"(and (is-verdict (place w p)) (is-verdict (place x p)) (or (= y trues) (= y falses)))",
			"(= (place RESULT p) joined)"),
		kernel("machine.Word.FirstRun", "w", "(is-mask w)", "(selects RESULT p in-first-run)"),
		kernel("machine.Shifted", "t x y", "true", "(= (place RESULT p) shifted)"),
		kernel("machine.Split", "t w", "true", "(is-split (machine.Split.1 RESULT) (machine.Split.2 RESULT))"),
		kernel("machine.UnboundedSince", "x y z w", "(and (is-verdict (place x p)) (is-verdict (place y p)) (is-verdict previous))",
			"(= (place RESULT p) (bvor link (place w p)))"),
	},
}

// planes is the subject for the functions on the words of a Batch, which have one bit a tick.
var planes = subject{
	name: "plane", dir: machineDir, numbers: translate.Bits{}, specs: read("word/planes"),
	shown: views("x", "y", "z", "n", "t"),
	claims: []claim{
		kernel("machine.FirstTicks", "n", "true", "(= (has RESULT t) (bvslt t n))"),
		kernel("machine.Splice", "x y n", "(bvule n last)", "(= (has RESULT t) spliced)"),
		kernel("machine.Since", "x y z", "true", "(= (has RESULT t) since)"),
		kernel("machine.UntilExcl", "x y z", "true", "(= (has RESULT t) until)"),
	},
}

// sweep is the subject for a window that a Batch moves from word to word.
var sweep = subject{
	name: "sweep", dir: machineDir, numbers: translate.Bits{}, specs: read("word/planes", "word/sweep"),
	shown: views("window", "x", "t", "seen", "between", "before"),
	claims: []claim{
		sweeping("Once", "once", "unset-at-end", "machine.NewSweep").with(goal{
			name: "start", assume: "(and sweeping (or (= z first) (= (bvnot z) first)))",
			show: "(and (machine.NewSweep.safe window z) (invariant fresh first (has z first) first))",
		}),
		sweeping("Eventually", "eventually", "unset-at-start"),
	},
}

// sweeping claims that a method of Sweep returns a word with some meaning, and keeps the invariant.
// The term unset says how many ticks are unset at the end of the word that adjoins the next.
func sweeping(method, meaning, unset string, alsoAbout ...string) claim {
	const assume = "(and sweeping so-far (invariant before taken seen between) %s)"
	function := "machine.Sweep." + method
	result := func(i int) string { return fmt.Sprintf("(%s.%d (%[1]s before x))", function, i) }
	return claim{property: method, method: "induction", about: append(alsoAbout, function), goals: []goal{
		{name: method + "-word", assume: fmt.Sprintf(assume, "true"), show: fmt.Sprintf("(= (has %s t) %s)", result(1), meaning)},
		{name: method + "-step", assume: fmt.Sprintf(assume, unset), show: fmt.Sprintf("(and (%s.safe before x) (kept %s))", function, result(2))},
	}}
}
