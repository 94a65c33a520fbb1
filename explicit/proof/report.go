package main

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

// report proves every claim, refutes every mutant, and prints a row for each.
func report(w io.Writer, source translate.Module, theories []theory) error {
	start := time.Now()
	solvers := make([]*solver, min(runtime.GOMAXPROCS(0), len(theories)))
	for i := range solvers {
		z, err := startZ3()
		if err != nil {
			return err
		}
		defer z.stop()
		solvers[i] = z
	}
	fmt.Fprintf(w, rowFormat, "subject", "property", "method", "time")
	claims, err := tabulate(w, solvers, theories, (*table).proveClaims)
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "\n"+rowFormat, "subject", "mutant", "refuted by", "time")
	refuted, err := tabulate(w, solvers, theories, func(t *table) error { return t.refuteMutants(source) })
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "\n%d claims proved and %d mutants refuted in %s\n", claims, refuted, since(start))
	return nil
}

const rowFormat = "%-19s  %-44s  %-28s  %s\n"

// A table is the rows of one subject.
type table struct {
	z     *solver
	th    theory
	rows  []string
	start time.Time // The work on the next row began then.
}

func (t *table) add(what, how string) {
	t.rows = append(t.rows, fmt.Sprintf(rowFormat, t.th.name, what, how, since(t.start)))
	t.start = time.Now()
}

// proveClaims stops at the first claim that fails, since later ones assume it.
func (t *table) proveClaims() error {
	for _, c := range t.th.claims {
		if err := t.z.prove(t.th, c); err != nil {
			return err
		}
		t.add(c.property, c.method)
	}
	return nil
}

// refuteMutants refutes each mutant of the subject, and then a slip in each function that a claim is about.
func (t *table) refuteMutants(source translate.Module) error {
	for _, m := range mutants {
		if m.subject.name != t.th.name {
			continue
		}
		property, err := t.z.refute(m, source)
		if err != nil {
			return fmt.Errorf("%s, mutant %q: %w", t.th.name, m.fault, err)
		}
		t.add(m.fault, property)
	}
	for _, c := range t.th.claims {
		for _, function := range c.about {
			slip, err := t.z.refuteSlip(t.th.subject, c, function, source)
			if err != nil {
				return err
			}
			t.add(slip.String(), c.property)
		}
	}
	return nil
}

// tabulate shares the subjects among the solvers, and prints their tables in order, up to the first failure.
// Z3 starts each subject afresh, so the answers do not depend on which one takes it.
func tabulate(w io.Writer, solvers []*solver, theories []theory, fill func(*table) error) (rows int, err error) {
	tables := make([]table, len(theories))
	done := make([]chan error, len(theories))
	for i := range done {
		done[i] = make(chan error, 1)
	}
	var taken atomic.Int64
	var working sync.WaitGroup
	defer working.Wait()
	for _, z := range solvers {
		working.Add(1)
		go func() {
			defer working.Done()
			for i := taken.Add(1) - 1; i < int64(len(theories)); i = taken.Add(1) - 1 {
				z.loaded = theory{}
				tables[i] = table{z: z, th: theories[i], start: time.Now()}
				done[i] <- fill(&tables[i])
			}
		}()
	}
	for i := range tables {
		err := <-done[i]
		fmt.Fprint(w, strings.Join(tables[i].rows, ""))
		rows += len(tables[i].rows)
		if err != nil {
			// No solver is to take another subject, or go on with the one that it has.
			taken.Store(int64(len(theories)))
			for _, z := range solvers {
				z.stop()
			}
			return rows, err
		}
	}
	return rows, nil
}

func since(start time.Time) string { return fmt.Sprintf("%.3fs", time.Since(start).Seconds()) }
