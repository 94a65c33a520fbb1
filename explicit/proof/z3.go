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

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

var errNoZ3 = errors.New(`z3 is not on the PATH: install it with "apt-get install z3" or "brew install z3", ` +
	"or from https://github.com/Z3Prover/z3/releases")

// A solver is a running Z3. It keeps the last theory, since reading one takes longer than most proofs.
type solver struct {
	process *exec.Cmd
	input   io.Writer
	output  io.Reader
	loaded  theory
	timeout time.Duration // This only guards against a hang. A search ends by its limit of work.
	stopped sync.Once
}

func startZ3() (*solver, error) {
	path, err := exec.LookPath("z3")
	if err != nil {
		return nil, errNoZ3
	}
	z := &solver{process: exec.Command(path, "-smt2", "-in"), timeout: 3 * time.Minute}
	z.input, err = z.process.StdinPipe()
	if err != nil {
		return nil, err
	}
	z.output, err = z.process.StdoutPipe()
	if err != nil {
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

// Z3 4.8 takes time for each path through a definition, but does not look under a lambda.
const wholeForZ3 = "(define-fun whole ((n Int)) Int (select (lambda ((any Bool)) n) true))"

// load makes a theory the one that questions are about. Z3 goes on after an
// error, and would answer without the line that it could not read.
func (z *solver) load(th theory) error {
	if z.loaded.text == th.text {
		return nil
	}
	forget := "(reset)\n(set-option :pp.single_line true)\n"
	if z.loaded.text != "" && z.loaded.name == th.name {
		forget = "(pop 2)\n" // This is quicker, and is enough where the sorts stay the same.
	}
	z.loaded = theory{}
	lines, err := z.ask(forget + "(push)\n" + strings.Replace(th.text, translate.Whole, wholeForZ3, 1) + "\n(push)\n")
	if err == nil && len(lines) > 0 {
		return fmt.Errorf("z3 answered %q", strings.Join(lines, "\n"))
	}
	z.loaded = th
	return err
}

// values returns the value of each term in the model that Z3 has just found.
func (z *solver) values(terms []string) ([]string, error) {
	var questions strings.Builder
	for _, term := range terms {
		fmt.Fprintf(&questions, "(eval %s :completion true)\n", term)
	}
	values, err := z.ask(questions.String())
	if err != nil {
		return nil, err
	}
	if all := strings.Join(values, "\n"); len(values) != len(terms) || strings.Contains(all, "(error") {
		return nil, fmt.Errorf("z3 gave no model, but %q", all)
	}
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
	deadline := time.AfterFunc(z.timeout, z.stop)
	defer deadline.Stop()
	// Z3 may fill its pipe before it has read everything. If the write fails, no answer comes.
	go func() { _, _ = fmt.Fprintf(z.input, "%s(echo %q)\n", script, end) }()
	var lines []string
	for scanner := bufio.NewScanner(z.output); scanner.Scan(); {
		if strings.Trim(scanner.Text(), `"`) == end {
			return lines, nil
		}
		lines = append(lines, scanner.Text())
	}
	if !deadline.Stop() {
		return nil, fmt.Errorf("z3 gave no answer in %v", z.timeout)
	}
	return nil, fmt.Errorf("z3 stopped without an answer, after printing %q", strings.Join(lines, "\n"))
}
