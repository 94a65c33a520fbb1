// Proof proves, with Z3, that the Go of the paper's three observers gives the
// paper's verdicts for every window and every trace.
//
// Usage, from any directory of the module:
//
//	go run github.com/tristl/tristl/explicit/proof [-smt DIR]
//
// It translates the source of observer/internal/machine as it stands, proves
// each claim, and then plants faults in a copy to see the proof fail. With -smt
// it writes the claims to DIR as SMT-LIB instead, which needs no Z3.
//
// The exit status is 0 if all went well, 2 for a wrong command line, and
// otherwise 1. explicit/README.md says what each claim means.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

func main() { os.Exit(run(".", os.Args[1:], os.Stdout, os.Stderr)) }

// run is the command, started in dir. It returns the exit status.
func run(dir string, args []string, stdout, stderr io.Writer) int {
	flags := flag.NewFlagSet("proof", flag.ContinueOnError)
	flags.SetOutput(stderr)
	smt := flags.String("smt", "", "write the claims as SMT-LIB to this `directory`, and prove nothing")
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		return 0
	case err != nil:
		return 2
	case flags.NArg() > 0:
		fmt.Fprintf(stderr, "proof: unexpected argument %q\n", flags.Arg(0))
		return 2
	case flags.NFlag() > 0 && *smt == "":
		fmt.Fprintln(stderr, "proof: -smt needs a directory")
		return 2
	}
	source, err := readSource(dir)
	if err == nil && *smt != "" {
		err = writeClaims(*smt, source)
	} else if err == nil {
		err = report(stdout, source)
	}
	if err != nil {
		fmt.Fprintln(stderr, "proof:", err)
		return 1
	}
	return 0
}

func report(w io.Writer, source translate.Module) error {
	start := time.Now()
	z, err := startZ3()
	if err != nil {
		return err
	}
	defer z.stop()
	if err := reportClaims(w, z, source); err != nil {
		return err
	}
	fmt.Fprintln(w)
	if err := reportMutants(w, z, source); err != nil {
		return err
	}
	fmt.Fprintf(w, "\n%d claims proved and %d mutants refuted in %s\n", len(operators)*len(claims), len(mutants), since(start))
	return nil
}

const row = "%-10s  %-27s  %-20s  %s\n"

// reportClaims stops at the first claim that fails, since later ones assume it.
func reportClaims(w io.Writer, z *solver, source translate.Module) error {
	fmt.Fprintf(w, row, "operator", "property", "method", "time")
	for _, op := range operators {
		theory, err := op.theory(source)
		if err != nil {
			return err
		}
		for _, c := range claims {
			start := time.Now()
			if err := z.prove(op, theory, c); err != nil {
				return err
			}
			fmt.Fprintf(w, row, op.name, c.property, c.method, since(start))
		}
	}
	return nil
}

func reportMutants(w io.Writer, z *solver, source translate.Module) error {
	fmt.Fprintf(w, row, "operator", "mutant", "refuted by", "time")
	for _, m := range mutants {
		start := time.Now()
		property, err := z.refute(m, source)
		if err != nil {
			return fmt.Errorf("%s, mutant %q: %w", m.op.name, m.fault, err)
		}
		fmt.Fprintf(w, row, m.op.name, m.fault, property, since(start))
	}
	return nil
}

func since(start time.Time) string { return fmt.Sprintf("%.3fs", time.Since(start).Seconds()) }

// writeClaims writes a script for each goal, to which a solver should answer unsat.
func writeClaims(dir string, source translate.Module) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, op := range operators {
		theory, err := op.theory(source)
		if err != nil {
			return err
		}
		for _, c := range claims {
			for _, g := range c.goals {
				script := fmt.Sprintf("; %s, %s: proved by the answer unsat.\n\n%s%s", op.name, c.property, g.denial(theory), checkSat)
				if err := os.WriteFile(filepath.Join(dir, op.name+"-"+g.name+".smt2"), []byte(script), 0o666); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
