//go:build unix

package main

import (
	"flag"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// This file runs workers as they run in production: each is a process.

// TestMain lets the test binary stand in for the program.
func TestMain(m *testing.M) {
	if os.Getenv("FLEET_TEST_WORKER") == "" {
		_ = flag.Set("test.parallel", "10") // The tests mostly wait, so more can run than there are cores.
		m.Run()
		return
	}
	go func() { // A worker must not outlive the test, however that ends.
		_, _ = io.Copy(io.Discard, os.Stdin)
		os.Exit(3)
	}()
	main()
}

type process struct {
	t       testing.TB
	cmd     *exec.Cmd
	logFile string
	address string        // It serves its metrics here.
	exited  chan struct{} // This is closed once err is set.
	err     error
}

// launch starts a program as a worker that leaves the clock to the test.
func (f *testFleet) launch(program string, env []string, args ...string) *process {
	t := f.t
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	require.NoError(t, err)
	args = append([]string{"-nats", f.url, "-clock=false", "-metrics=127.0.0.1:0"}, args...)
	p := &process{t: t, cmd: exec.Command(program, args...), logFile: log.Name(), exited: make(chan struct{})}
	p.cmd.Env = append(append(os.Environ(), "FLEET_TEST_WORKER=1"), env...)
	p.cmd.Stderr = log
	_, err = p.cmd.StdinPipe()
	require.NoError(t, err)
	require.NoError(t, p.cmd.Start())
	require.NoError(t, log.Close())
	go func() {
		p.err = p.cmd.Wait()
		close(p.exited)
	}()
	t.Cleanup(func() {
		p.kill()
		if regexp.MustCompile(`secret|panic|DATA RACE`).MatchString(p.log()) {
			t.Error("a worker logged what it must not")
		}
		if t.Failed() {
			t.Logf("worker %q:\n%.4000s", args[4:], p.log())
		}
	})
	return p
}

// startWorker starts a worker, and waits until it has joined the fleet.
func (f *testFleet) startWorker(args ...string) *process {
	return f.launch(os.Args[0], nil, args...).awaitStart()
}

// runToEnd runs the program until it exits by itself, and returns its log and its error.
func (f *testFleet) runToEnd(args ...string) (string, error) {
	p := f.launch(os.Args[0], nil, args...)
	err := p.wait()
	return p.log(), err
}

func (f *testFleet) mustRun(args ...string) {
	_, err := f.runToEnd(args...)
	require.NoError(f.t, err)
}

func (p *process) awaitStart() *process {
	p.address = p.awaitLog(`(?s)address=(\S+).*worker started`)[1]
	return p
}

func (p *process) log() string {
	text, _ := os.ReadFile(p.logFile)
	return string(text)
}

func (p *process) awaitLog(pattern string) (match []string) {
	waitFor(p.t, "the worker has logged "+pattern, func() bool {
		select {
		case <-p.exited:
			require.Regexp(p.t, pattern, p.log(), "the worker has exited")
		default:
		}
		match = regexp.MustCompile(pattern).FindStringSubmatch(p.log())
		return match != nil
	})
	return match
}

func (p *process) get(path string) (status int, body string) {
	response, err := (&http.Client{Timeout: patience}).Get("http://" + p.address + path)
	require.NoError(p.t, err)
	defer func() { _ = response.Body.Close() }()
	page, err := io.ReadAll(response.Body)
	require.NoError(p.t, err)
	return response.StatusCode, string(page)
}

// metric adds up a metric over its labels.
func (p *process) metric(name string) (sum int) {
	_, page := p.get("/metrics")
	for _, match := range regexp.MustCompile(`(?m)^fleet_`+name+`(?:\{.*\})? (\d+)$`).FindAllStringSubmatch(page, -1) {
		n, _ := strconv.Atoi(match[1])
		sum += n
	}
	return sum
}

func (p *process) awaitAllPartitions() {
	waitFor(p.t, "the worker has every partition", func() bool { return p.metric("partitions") >= testPartitions })
}

func (p *process) signal(s syscall.Signal) { require.NoError(p.t, p.cmd.Process.Signal(s)) }

func (p *process) wait() error {
	select {
	case <-p.exited:
	case <-time.After(patience):
		p.t.Fatal("the worker does not exit")
	}
	return p.err
}

// stop has the worker save its partitions and exit.
func (p *process) stop() {
	p.signal(syscall.SIGTERM)
	require.NoError(p.t, p.wait())
}

func (p *process) kill() {
	_ = p.cmd.Process.Kill()
	<-p.exited
}

// fileFlag writes a file, and returns a flag that names it.
func fileFlag(t testing.TB, name, text string) string {
	path := filepath.Join(t.TempDir(), "my."+name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return "-" + name + "=" + path
}
