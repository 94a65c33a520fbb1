//go:build unix

package speccheck_test

import (
	"context"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/speccheck"
)

// fakeZ3 puts a shell script first on the PATH.
func fakeZ3(t *testing.T, script string) {
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "z3"), []byte("#!/bin/sh\n"+script), 0o755))
	t.Setenv("PATH", folder+":"+os.Getenv("PATH"))
}

func TestWhenTimeRunsOutTheQuestionsAreUnknown(t *testing.T) {
	fakeZ3(t, "exec sleep 3600")
	report, err := speccheck.Run(context.Background(), parse(t, specOf("always p")), speccheck.WithTimeout(50*time.Millisecond))
	require.NoError(t, err)
	require.Nil(t, report.Satisfiable)
	require.Equal(t, "unknown a; unknown a", summary(report))
	for _, finding := range report.Findings {
		require.Contains(t, finding.Message, "time ran out")
	}
}

func TestCancellingEndsZ3(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "pid")
	require.NoError(t, syscall.Mkfifo(pipe, 0o600))
	fakeZ3(t, "echo $$ > '"+pipe+"'\nexec sleep 3600")
	ctx, cancel := context.WithCancel(context.Background())
	printed := make(chan []byte, 1)
	go func() {
		text, _ := os.ReadFile(pipe) // This waits until the script has started.
		printed <- text
		cancel()
	}()
	report, err := speccheck.Run(ctx, parse(t, specOf("always p")), speccheck.WithTimeout(time.Hour))
	require.ErrorIs(t, err, context.Canceled)
	require.Nil(t, report.Satisfiable)
	pid, err := strconv.Atoi(strings.TrimSpace(string(<-printed)))
	require.NoError(t, err)
	require.ErrorIs(t, syscall.Kill(pid, 0), syscall.ESRCH)
}

func TestAZ3ThatMisbehavesGivesNoAnswer(t *testing.T) {
	answering := func(answer string) string {
		return `while read -r line; do case "$line" in *check-sat*) echo '` + answer + `';; *echo*) echo end-of-answer;; esac; done`
	}
	for name, script := range map[string]string{
		"it stops":              "exit 1",
		"it gives up":           answering("unknown"),
		"it could not read all": answering(`(error "line 1") unsat`),
		"it has no values":      answering("sat"),
	} {
		t.Run(name, func(t *testing.T) {
			fakeZ3(t, script)
			report, err := speccheck.Run(context.Background(), parse(t, specOf("always p")), speccheck.WithTimeout(time.Hour))
			require.NoError(t, err)
			require.Nil(t, report.Satisfiable)
			require.Equal(t, "unknown a; unknown a", summary(report))
			require.ErrorContains(t, report.Err(), "z3")
		})
	}
}
