package explain_test

import (
	"fmt"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

func Example() {
	f, p := stl.MustParse("eventually[0,1] x > 5"), plan.New(memory.DefaultLimit)
	p.Add(f)
	const slot = 1
	history := explain.New(p, terms.New(p), map[*plan.Node]int{p.Atoms[0]: slot}, []stl.Formula{f}, 1<<20).NewHistory()
	history.Record(0, []float64{2}, nil)
	history.Change(slot, 0, explain.Finding(kleene.False))
	history.Record(1, []float64{4}, nil)

	for _, s := range explain.Sentences(history.Why(explain.Question{Tick: 0, First: 1, Last: 1})) {
		fmt.Printf("%s%s %s [%s]\n", s.Branch, s.Subject, s.Claim, s.Evidence)
	}
	// Output:
	// eventually[0,1] x > 5 is false at tick 0 []
	// └ x > 5 is false at ticks 0–1 [x in [2, 4]]
}
