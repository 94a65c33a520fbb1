package main

import (
	"bufio"
	"io"
	"io/fs"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A screen records what is written to it, and passes for a terminal.
type screen struct{ strings.Builder }

func (*screen) Stat() (fs.FileInfo, error) { return os.Stat(os.DevNull) }

func TestColourNeedsATerminal(t *testing.T) {
	args := []string{"lift.stl", "lift.csv"}
	plain := stlcheck("", args...).out
	assert.NotContains(t, plain, "\x1b")
	for _, c := range []struct {
		term, noColor string
		colour        bool
	}{{"xterm", "", true}, {"xterm", "1", false}, {"dumb", "", false}} {
		t.Setenv("TERM", c.term)
		t.Setenv("NO_COLOR", c.noColor)
		var s screen
		run(args, console{nil, &s, io.Discard})
		assert.Equal(t, c.colour, s.String() != plain, c)
		assert.Equal(t, c.colour, strings.Contains(s.String(), "\x1b[1;31mviolated\x1b[0m"), c)
	}
}

func TestTheProgressBarIsDrawnWhenDueAndErased(t *testing.T) {
	var s screen
	bar := newProgressBar(&s)
	bar.nextDraw = time.Now().Add(time.Hour)
	bar.update(1, 4)
	bar.erase()
	assert.Empty(t, s.String())

	bar.nextDraw = time.Time{}
	bar.update(2, 4)
	bar.erase()
	drawn := "[====================                    ]  50%"
	assert.Equal(t, "\r"+drawn+"\r"+strings.Repeat(" ", len(drawn))+"\r", s.String())
}

func TestALivePipe(t *testing.T) {
	command := command(t, "-e", "always x < 2", "-")
	in, err := command.StdinPipe()
	require.NoError(t, err)
	pipe, err := command.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, command.Start())
	defer time.AfterFunc(time.Minute, func() { _ = command.Process.Kill() }).Stop()

	out := bufio.NewReader(pipe)
	for _, exchange := range [][2]string{
		{"x\n1\n5\n", "! formula is violated at tick 1 (line 3), known at once\n"},
		{"", "    x < 2  is false at tick 1 (line 3): x = 5\n"},
		{"5\n1\n7\n", "! formula is violated at tick 4 (line 6), known at once\n"},
	} {
		_, err := io.WriteString(in, exchange[0])
		require.NoError(t, err)
		line, err := out.ReadString('\n') // while the pipe is still open
		require.NoError(t, err)
		require.Equal(t, exchange[1], line)
	}

	require.NoError(t, command.Process.Signal(os.Interrupt))
	rest, err := io.ReadAll(out)
	require.NoError(t, err)
	assert.Contains(t, string(rest), "5 ticks, up to where the reading stopped: 1 violated")
	require.Error(t, command.Wait())
	assert.Equal(t, exitBadInput, command.ProcessState.ExitCode())
}
