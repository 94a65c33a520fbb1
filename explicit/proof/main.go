// Proof proves, with Z3, that the steps of the observers and the rewritings of
// formulas give the verdicts of the definitions, for every window and every trace.
//
// Usage, from any directory of the module:
//
//	go run github.com/tristl/tristl/explicit/proof [-smt DIR]
//
// It translates the source of observer/internal/machine and observer/internal/plan
// as it stands, proves each claim, and then plants faults in a copy to see the proof
// fail. With -smt it writes the claims to DIR as SMT-LIB instead, which needs no Z3.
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
)

func main() { os.Exit(run(".", os.Args[1:], os.Stdout, os.Stderr)) }

// run is the command, started in dir. It returns the exit status.
func run(dir string, args []string, stdout, stderr io.Writer) int {
	flags := flag.NewFlagSet("proof", flag.ContinueOnError)
	flags.SetOutput(stderr)
	smt := flags.String("smt", "", "write the claims as SMT-LIB to this `directory`, and prove nothing")
	err := flags.Parse(args)
	switch {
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
	if err := execute(dir, *smt, stdout); err != nil {
		fmt.Fprintln(stderr, "proof:", err)
		return 1
	}
	return 0
}

// execute proves all claims, or writes them to the folder smt if that is not empty.
func execute(dir, smt string, stdout io.Writer) error {
	source, err := readSource(dir)
	if err != nil {
		return err
	}
	theories := make([]theory, len(subjects))
	for i, s := range subjects {
		theories[i], err = s.theory(source)
		if err != nil {
			return err
		}
	}
	if err := checkAllClaimed(source, theories); err != nil {
		return err
	}
	if smt != "" {
		return writeClaims(smt, theories)
	}
	return report(stdout, source, theories)
}

// writeClaims writes a script for each goal, to which a solver should answer unsat.
func writeClaims(dir string, theories []theory) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, th := range theories {
		for _, c := range th.claims {
			for _, g := range c.goals {
				script := fmt.Sprintf("; %s, %s: proved by the answer unsat.\n\n%s\n%s(check-sat)\n", th.name, c.property, th.text, g.denial())
				if err := os.WriteFile(filepath.Join(dir, th.name+"-"+g.name+".smt2"), []byte(script), 0o666); err != nil {
					return err
				}
			}
		}
	}
	return nil
}
