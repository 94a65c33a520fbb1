package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"sync"
	"time"
)

const checkSat = "(check-sat)\n"

var errNoZ3 = errors.New(`z3 is not on the PATH: install it with "apt-get install z3" or "brew install z3", ` +
	"or from https://github.com/Z3Prover/z3/releases")

// A solver is a running Z3. It is reset for each question, since starting
// Z3 takes longer than any of the proofs.
type solver struct {
	process *exec.Cmd
	input   io.Writer
	output  io.Reader
	timeout time.Duration // for each question
	stopped sync.Once
}

func startZ3() (*solver, error) {
	path, err := exec.LookPath("z3")
	if err != nil {
		return nil, errNoZ3
	}
	z := &solver{process: exec.Command(path, "-smt2", "-in"), timeout: 30 * time.Second}
	if z.input, err = z.process.StdinPipe(); err != nil {
		return nil, err
	}
	if z.output, err = z.process.StdoutPipe(); err != nil {
		return nil, err
	}
	z.process.Stderr = z.process.Stdout
	if err := z.process.Start(); err != nil {
		return nil, fmt.Errorf("starting z3: %w", err)
	}
	return z, nil
}

// stop ends Z3, and with it any question under way. How Z3 ends is of no interest.
func (z *solver) stop() {
	z.stopped.Do(func() {
		_ = z.process.Process.Kill()
		_ = z.process.Wait()
	})
}

// satisfiable takes sat or unsat for an answer, and nothing else: Z3 goes on
// after an error, and would answer without the line that it could not read.
func (z *solver) satisfiable(script string) (bool, error) {
	lines, err := z.ask(script + checkSat)
	if err != nil {
		return false, err
	}
	switch answer := strings.Join(lines, "\n"); answer {
	case "sat":
		return true, nil
	case "unsat":
		return false, nil
	default:
		return false, fmt.Errorf("z3 answered %q", answer)
	}
}

// values returns the value of each Int or Bool term in one model of the script.
func (z *solver) values(script string, terms []string) ([]string, error) {
	var questions strings.Builder
	for _, term := range terms {
		fmt.Fprintf(&questions, "(eval %s :completion true)\n", term)
	}
	lines, err := z.ask(script + checkSat + questions.String())
	if err != nil {
		return nil, err
	}
	if len(lines) != 1+len(terms) || lines[0] != "sat" {
		return nil, fmt.Errorf("z3 gave no model, but %q", strings.Join(lines, "\n"))
	}
	values := lines[1:]
	for i, value := range values {
		if magnitude, negative := strings.CutPrefix(value, "(- "); negative {
			values[i] = "-" + strings.TrimSuffix(magnitude, ")")
		}
	}
	return values, nil
}

// ask returns the lines that Z3 prints for the script.
func (z *solver) ask(script string) ([]string, error) {
	const end = "end-of-answer"
	alarm := time.AfterFunc(z.timeout, z.stop)
	defer alarm.Stop()
	_, err := fmt.Fprintf(z.input, "(reset)\n%s(echo %q)\n", script, end)
	var lines []string
	for scanner := bufio.NewScanner(z.output); err == nil && scanner.Scan(); {
		if strings.Trim(scanner.Text(), `"`) == end {
			return lines, nil
		}
		lines = append(lines, scanner.Text())
	}
	if !alarm.Stop() {
		return nil, fmt.Errorf("z3 gave no answer in %v", z.timeout)
	}
	return nil, fmt.Errorf("z3 stopped without an answer, after printing %q", strings.Join(lines, "\n"))
}
