package explain_test

import (
	"fmt"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/internal/memory"
	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

func Example() {
	f := stl.MustParse("eventually[0,1] x > 5")
	p := plan.New(memory.DefaultLimit)
	p.Add(f)
	const slot = 0 // of the comparison x > 5
	explainer := explain.New(p, terms.New(p), map[*plan.Node]int{p.Atoms[0]: slot}, []stl.Formula{f}, 1<<20)

	ticks := int64(2)
	history := explain.NewHistory(explainer, &ticks)
	state.Allocate(history)
	history.RecordRow(0, []float64{2}, nil)
	history.RecordChanges(0, []int32{slot}, []kleene.Value{slot: kleene.False})
	history.RecordRow(1, []float64{4}, nil)

	reasons := history.Explain(explain.Violation{Tick: 0, FirstStep: 1, LastStep: 1})
	for _, s := range explain.Sentences(reasons) {
		fmt.Printf("%s%s %s [%s]\n", s.Branch, s.Subject, s.Claim, s.Evidence)
	}
	// Output:
	// eventually[0,1] x > 5 is false at tick 0 []
	// └ x > 5 is false at ticks 0–1 [x in [2, 4]]
}
