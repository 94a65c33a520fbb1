package main

import (
	"bufio"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/logcheck"
)

func command(t *testing.T, args ...string) *exec.Cmd {
	if runtime.GOOS == "windows" {
		t.Skip("a process cannot be sent a signal")
	}
	c := exec.Command(os.Args[0], args...)
	c.Env = append(os.Environ(), asCommand+"=1")
	return c
}

func TestTheEndOfAPipeDoesNotOutrunCtrlC(t *testing.T) {
	c := command(t, "-json", "-e", "always x < 2", "-")
	var out strings.Builder
	c.Stdout = &out
	in, err := c.StdinPipe()
	require.NoError(t, err)
	alerts, err := c.StderrPipe()
	require.NoError(t, err)
	require.NoError(t, c.Start())
	defer time.AfterFunc(time.Minute, func() { _ = c.Process.Kill() }).Stop()

	_, err = io.WriteString(in, "x\n1\n5\n")
	require.NoError(t, err)
	_, err = bufio.NewReader(alerts).ReadString('\n') // so it is reading
	require.NoError(t, err)
	require.NoError(t, in.Close())
	time.Sleep(signalDelay / 20)
	require.NoError(t, c.Process.Signal(os.Interrupt))
	require.Error(t, c.Wait())
	assert.Equal(t, exitBadInput, c.ProcessState.ExitCode())
	assert.Contains(t, out.String(), errInterrupted.Error())
}

func TestNothingIsHeldAfterAFault(t *testing.T) {
	page := filepath.Join(t.TempDir(), "page.html")
	for _, flags := range [][]string{{"-html", page}, {"-json"}, {"-by", "k", "-json"}, {"-by", "k"}} {
		got := stlcheck("k,x\na,1\na,oops\n", append(flags, "-e", "always x < 2", "-")...)
		assert.Equal(t, exitBadInput, got.code)
		assert.Contains(t, got.out, "undecided")
		assert.NotContains(t, got.out, "held")
	}
	assert.Contains(t, readFile(t, page), ">1 undecided<")
	for _, flags := range [][]string{nil, {"-by", "k"}, timed()} {
		assert.Equal(t, exitBadInput, stlcheck("t,k,y\n0,a,1\n", append(flags, "-html", page, "-e", "always x < 2", "-")...).code)
		assert.Contains(t, readFile(t, page), "no column")
	}
	assert.NotRegexp(t, ">(1 )?held<", readFile(t, page))
}

func TestThePageIsWrittenThoughNobodyReadsTheOutput(t *testing.T) {
	page := tempFile(t, "page.html", "an old page")
	r, w, err := os.Pipe()
	require.NoError(t, err)
	require.NoError(t, r.Close())
	c := command(t, "-html", page, "-e", "always x < 2", "-")
	c.Stdin, c.Stdout = strings.NewReader("x\n5\n1\n5\n"), w
	require.Error(t, errors.Join(c.Run(), w.Close()))
	assert.Contains(t, readFile(t, page), "2 violations")
}

func TestThePageIsWrittenWholeOrNotAtAll(t *testing.T) {
	page := tempFile(t, "page.html", "old")
	fresh, link := filepath.Join(filepath.Dir(page), "fresh.html"), filepath.Join(t.TempDir(), "link.html")
	require.NoError(t, output{flag: "-html", path: fresh}.prepare(nil))
	require.ErrorIs(t, writePage(page, func(w io.Writer) error {
		_, _ = io.WriteString(w, "half")
		return io.ErrShortWrite
	}), io.ErrShortWrite)
	assert.Equal(t, "old", readFile(t, page))
	left, err := os.ReadDir(filepath.Dir(page))
	require.NoError(t, err)
	assert.Len(t, left, 1)

	if os.Symlink(page, link) != nil {
		t.Skip("there are no links")
	}
	require.Equal(t, exitPassed, stlcheck("x\n1\n", "-html", link, "-e", "always x", "-").code)
	assert.Contains(t, readFile(t, page), "1 held")
	info, err := os.Stat(page)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode().Perm())
}

func TestNoNameSteersTheReader(t *testing.T) {
	const steering = "\x1b\a\r\u009b\u202e\u2066\u2028"
	const name = "a\x1b[2J\a\u009b\u202e\u2066\u2028z"
	page := filepath.Join(t.TempDir(), "page.html")
	log := "id,mode,a\u202ez\n" + name + "," + name + ",9\n"
	formula := "always (`a\u202ez` < 5 or mode == \"RUN\")"
	for _, args := range [][]string{
		{"-by", "id", "-html", page, "-e", formula, "-"},
		{"-by", "id", "-json", "-e", formula, "-"},
		{"-e", "x", name + "\r"},
		{"-" + name},
		{"-const", name + "=1", "-e", "x", "-"},
		{"-lustre", "-e", "x", name},
	} {
		got := stlcheck(log, args...)
		assert.Contains(t, got.out+got.err, "[2J", args)
		assert.False(t, strings.ContainsAny(got.out+got.err, steering), "%q", got)
	}
	assert.False(t, strings.ContainsAny(readFile(t, page), strings.Replace(steering, "\r", "", 1)))
	assert.Equal(t, name, stlcheck(log, "-by", "id", "-json", "-e", formula, "-").json(t).Keys[0].Key)
	assert.Equal(t, 1, strings.Count(stlcheck("", "-e", "x", "no\nstlcheck: file").err, "\n"))
}

func writePage(path string, write func(io.Writer) error) error {
	return output{flag: "-html", path: path, write: func(_ *logcheck.Report, w io.Writer) error { return write(w) }}.save(nil)
}
