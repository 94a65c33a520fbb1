package main

import (
	"errors"
	"fmt"
	"maps"
	"strings"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

// A mutant is a fault planted in a copy of the source, which the proof must find.
// These are chosen to be hard to find. Any function that has a claim gets a slip as well.
type mutant struct {
	subject  subject
	fault    string
	old, new string
}

var mutants = []mutant{
	{eventually, "window opens late", "w.A <= tick", "w.A < tick"},
	{eventually, "ignores the window", "case phi && w.Contains(s.Clock):", "case phi:"},
	{eventually, "ignores phi", "case phi && w.Contains(s.Clock):", "case w.Contains(s.Clock):"},
	{eventually, "clock skips a tick", "s.Clock + 1", "s.Clock + 2"},
	{eventually, "overflows at the largest b", "s.Clock == w.B", "s.Clock+1 > w.B"},
	{eventually, "False counts as open", "{ return v == Unknown }", "{ return v != True }"},
	{always, "window closes early", "tick <= w.B", "tick < w.B"},
	{always, "ignores the window", "case !phi && w.Contains(s.Clock):", "case !phi:"},
	{always, "ends in False", "s.wait(w, kleene.True)", "s.wait(w, kleene.False)"},
	{always, "decides a tick early", "s.Clock == w.B", "s.Clock >= w.B-1"},
	{always, "wrong at tick 1000000 alone", "case !phi && ", "case !phi && s.Clock != 1000000 && "},
	{always, "wrong with 32 bits alone", "case !phi && ", "case !phi && (s.Clock != 2147483647 || s.Clock+1 > 0) && "},
	{always, "wrong with 64 bits alone", "case !phi && ", "case !phi && s.Clock <= 2147483647 && "},
	{until, "excuses phi1 at the witness", "case !phi1:", "case !phi1 && !(phi2 && w.Contains(s.Clock)):"},
	{until, "needs phi1 from a only", "case !phi1:", "case !phi1 && w.Contains(s.Clock):"},
	{until, "takes phi2 before a", "case phi2 && w.Contains(s.Clock):", "case phi2:"},
	{until, "decides a tick late", "s.Clock == w.B", "s.Clock > w.B"},
	{until, "withdraws True", "case s.Verdict != kleene.Unknown:\n\t\treturn s\n\tcase !phi1:", "case s.Verdict.IsFalse():\n\t\treturn s\n\tcase !phi1:"},
	{head, "overflows at the largest age", "min(hi, OldestAge)+1", "hi+1"},
	{head, "wrong for windows of over 16 ticks alone", " | stride(width, 4)", ""},
	{head, "ends a long window with the head", "h.Start&63) ^ Falses) & h.Decidable", "h.Start&63) ^ Falses) & (h.Decidable | 2)"},
	{untilInHead, "takes a missing goal for False", "goal != kleene.False {\n\t\tmayBeFalse", "goal == kleene.True {\n\t\tmayBeFalse"},
	{untilInHead, "takes a missing hold for True", "hold != kleene.True {\n\t\tmayBeTrue", "hold == kleene.False {\n\t\tmayBeTrue"},
	{untilInHead, "keeps a tick open past its window", "&^ decides &^ fromAge(bounds.To)", "&^ decides"},
}

var errSurvived = errors.New("no claim refutes it")

// plant returns a copy of the source with the fault in it.
func (m mutant) plant(source translate.Module) (translate.Module, error) {
	places := 0
	source.Files = maps.Clone(source.Files)
	for name, text := range source.Files {
		text = strings.ReplaceAll(text, "\r\n", "\n")
		places += strings.Count(text, m.old)
		source.Files[name] = strings.Replace(text, m.old, m.new, 1)
	}
	if places != 1 {
		return source, fmt.Errorf("the source has %q %d times, not once: update explicit/proof/mutants.go", m.old, places)
	}
	return source, nil
}

// refute returns the first property to which Z3 finds the mutant a counter-example.
func (z *solver) refute(m mutant, source translate.Module) (property string, err error) {
	mutated, err := m.plant(source)
	if err != nil {
		return "", err
	}
	th, err := m.subject.theory(mutated)
	if err != nil {
		return "", err
	}
	for _, c := range th.claims {
		refuted, err := z.refutes(th, c)
		if refuted || err != nil {
			return c.property, err
		}
	}
	return "", errSurvived
}
