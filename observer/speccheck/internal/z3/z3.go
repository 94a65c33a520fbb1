// Package z3 runs the solver Z3 as a program, and talks to it in SMT-LIB.
package z3

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"strings"
	"sync"
)

// ErrNotInstalled says how to get Z3.
var ErrNotInstalled = errors.New(`z3 is not on the PATH: install it with "apt-get install z3" or "brew install z3", ` +
	"or from https://github.com/Z3Prover/z3/releases")

// ErrGaveUp means that Z3 answered neither yes nor no.
var ErrGaveUp = errors.New("z3 gave up")

// maxMegabytes makes Z3 give up on a hard question before it takes the machine's memory.
const maxMegabytes = 2048

// Find returns the path of the program.
func Find() (string, error) {
	path, err := exec.LookPath("z3")
	if err != nil {
		return "", ErrNotInstalled
	}
	return path, nil
}

// A Process is a running Z3. It remembers what it has been told. After an error it can only be returned to its Pool.
type Process struct {
	command *exec.Cmd
	input   io.Writer
	output  *bufio.Reader
	stopped sync.Once

	unsent    string // This goes before the next script.
	hasFailed bool
}

// preamble makes Z3 find small cores (see [Process.Core]), and opens the scope that a Pool clears.
// It picks the older solver of arithmetic, which is the quicker on long chains of small sums.
const preamble = `(set-option :produce-unsat-cores true)
(set-option :smt.core.minimize true)
(set-option :smt.arith.solver 2)
(push)
`

// start starts a Z3, which waits for its first script.
func start() (*Process, error) {
	path, err := Find()
	if err != nil {
		return nil, err
	}
	command := exec.Command(path, "-smt2", "-in", fmt.Sprintf("-memory:%d", maxMegabytes))
	input, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	output, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	command.Stderr = command.Stdout
	if err := command.Start(); err != nil {
		return nil, fmt.Errorf("starting z3: %w", err)
	}
	return &Process{command: command, input: input, output: bufio.NewReader(output), unsent: preamble}, nil
}

// stop ends Z3, and with it any question under way. How Z3 ends is of no interest.
func (p *Process) stop() {
	p.stopped.Do(func() {
		_ = p.command.Process.Kill()
		_ = p.command.Wait()
	})
}

// Check sends a script, and reports whether all that is asserted can hold together with some named assumptions.
func (p *Process) Check(ctx context.Context, script string, assumptions []string) (bool, error) {
	// A plain check-sat in a scope would not simplify first, nor pick the SAT solver where that will do.
	question := "(check-sat-using default)"
	if len(assumptions) > 0 {
		question = "(check-sat-assuming (" + strings.Join(assumptions, " ") + "))"
	}
	answer, err := p.ask(ctx, script+question)
	if err != nil {
		return false, err
	}
	switch answer {
	case "sat":
		return true, nil
	case "unsat":
		return false, nil
	case "unknown":
		return false, ErrGaveUp
	default:
		return false, fmt.Errorf("z3 answered %.200q", answer)
	}
}

// Core returns some of the assumptions of a Check that said no. They are enough for that answer.
func (p *Process) Core(ctx context.Context) ([]string, error) {
	answer, err := p.ask(ctx, "(get-unsat-core)")
	return strings.Fields(strings.Trim(answer, "()")), err
}

// ask returns what Z3 prints for a script. It stops Z3 if the context ends first.
func (p *Process) ask(ctx context.Context, script string) (string, error) {
	const end = "end-of-answer" // Z3 echoes this, since an answer may have any number of lines.
	script = p.unsent + script
	p.unsent = ""
	p.hasFailed = true // That stands unless a whole answer comes.
	cancelStop := context.AfterFunc(ctx, p.stop)
	// Z3 may fill its pipe before it has read everything. If the write fails, no answer comes.
	go func() { _, _ = io.WriteString(p.input, script+"\n(echo \""+end+"\")\n") }()

	var printed strings.Builder
	line, err := p.output.ReadString('\n')
	for err == nil && strings.Trim(line, "\"\r\n") != end {
		printed.WriteString(line)
		line, err = p.output.ReadString('\n')
	}
	answer := strings.TrimSpace(printed.String())
	wasStopped := !cancelStop()
	switch {
	case wasStopped:
		return "", context.Cause(ctx)
	case strings.Contains(answer, "out of memory"):
		return "", fmt.Errorf("%w at %d MiB of memory", ErrGaveUp, maxMegabytes)
	case err != nil:
		return "", fmt.Errorf("z3 stopped without an answer, after printing %.200q", answer)
	case strings.Contains(answer, "(error"):
		// Z3 goes on after an error, and answers without the line that it could not read.
		return "", fmt.Errorf("z3 answered %.200q", answer)
	default:
		p.hasFailed = false
		return answer, nil
	}
}
