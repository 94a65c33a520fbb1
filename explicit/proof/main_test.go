package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func Example() {
	run(".", []string{"-help"}, os.Stdout, os.Stdout)
	// Output:
	// Usage of proof:
	//   -smt directory
	//     	write the claims as SMT-LIB to this directory, and prove nothing
}

// This is the quick part of TestProof.
func TestObserversAndStateMachinesAreProved(t *testing.T) {
	t.Parallel()
	z := needZ3(t)
	for _, s := range []subject{eventually, always, until, timers, untilAtStart, untilAtEveryTick} {
		rows := table{z: z, th: theoryOf(t, s)}
		require.NoError(t, rows.proveClaims())
	}
}

func TestProof(t *testing.T) {
	t.Parallel()
	if !thorough {
		t.Skip("set TRISTL_THOROUGH=1 for the whole proof, with its mutants")
	}
	needZ3(t)
	status, stdout, stderr := command(".")
	require.Equal(t, 0, status, stderr)
	assert.Empty(t, stderr)
	assert.Regexp(t, `^subject +property +method +time\n`, stdout)
	assert.Regexp(t, `\nuntil +verdict = definition +induction +\d+\.\d+s\n`, stdout)
	assert.Regexp(t, `\nuntil +takes phi2 before a +verdict = definition +\d+\.\d+s\n`, stdout)
	assert.Regexp(t, `\nuntil-at-every-tick +\w+\.go:\d+: .* +nothing before NextDecision +\d+\.\d+s\n`, stdout)
	assert.Regexp(t, `\n\d+ claims proved and \d+ mutants refuted in `, stdout)
}

func TestRefutedClaimShowsItsCounterExample(t *testing.T) {
	t.Parallel()
	needZ3(t)
	dir := checkout(t, "case !phi && ", "case !phi && !(s.Clock == 5 && w.A == 2 && w.B == 7 && w.B+2147483647 < 0) && ")
	status, stdout, stderr := command(dir)
	assert.Equal(t, 1, status)
	assert.NotRegexp(t, "always +verdict|until|proved", stdout)
	assert.Equal(t, `proof: always, verdict = definition (verdict-step): refuted by
  largest int     = 2147483647
  a               = 2
  b               = 7
  tick            = 5
  phi             = false
  before.Clock    = 5
  before.Verdict  = U
  after.Clock     = 6
  after.Verdict   = U
  paper's Verdict = F
`, stderr)
}

func TestRefusedGoFailsTheCommand(t *testing.T) {
	needZ3(t)
	status, _, stderr := command(checkout(t, "s.Clock + 1", "s.Clock*1 + 1"))
	assert.Equal(t, 1, status)
	assert.Regexp(t, `^proof: `+machineFile+`:\d+:\d+: cannot translate the operator \* on int\n$`, stderr)
}

func TestCodeWithNoClaimFailsTheCommand(t *testing.T) {
	t.Parallel()
	const place = "// A Window is the ticks"
	for name, code := range map[string]string{
		"machine.Double":       "func Double(x int64) int64 { return x + x }",
		"machine.unused":       "func unused() bool { return true }",
		"machine.Window.Width": "func (w Window) Width() int { return w.B - w.A }",
		"machine.Hidden":       "var Hidden = func() bool { return true }",
	} {
		status, _, stderr := command(checkout(t, place, code+"\n"+place))
		assert.Equal(t, 1, status)
		assert.Contains(t, stderr, "proof: "+name+" has no claim")
	}
}

func TestWrittenClaimsStandAlone(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "new")
	status, _, stderr := command(".", "-smt", dir)
	require.Equal(t, 0, status, stderr)
	files, err := os.ReadDir(dir)
	require.NoError(t, err)
	goals := 0
	for _, s := range subjects {
		for _, c := range s.claims {
			goals += len(c.goals)
		}
	}
	require.Len(t, files, goals)

	z := needZ3(t)
	for _, name := range []string{"until-verdict-step", "until-at-start-step", "until-at-every-tick-yes", "word-UnboundedSince", "plane-Since", "plan-Since-sure"} {
		answer, err := z.ask("(reset)\n" + readFile(t, filepath.Join(dir, name+".smt2")))
		require.NoError(t, err)
		assert.Equal(t, []string{"unsat"}, answer, name)
	}
}

func TestFindsTheSourceFromAnyDirectory(t *testing.T) {
	root, want := t.TempDir(), shipped(t)
	writeModule(t, root, want)
	writeFile(t, filepath.Join(root, "nested/go.mod"), "module "+modulePath+"/nested\n")
	for _, ignored := range []string{"a_test.go", ".#kleene.go", "_old.go", "README.md"} {
		writeFile(t, filepath.Join(root, "kleene", ignored), "not Go")
	}
	for _, dir := range []string{".", "kleene", "observer/internal/machine", "nested"} {
		got, err := readSource(filepath.Join(root, dir))
		require.NoError(t, err, dir)
		assert.Equal(t, want, got, dir)
	}
}

func TestBadUse(t *testing.T) {
	empty := t.TempDir()
	writeFile(t, filepath.Join(empty, "go.mod"), "module "+modulePath+"\n")
	theoryOf(t, plan) // reads the packages outside, while go is on the PATH
	theoryOf(t, words)
	t.Setenv("PATH", empty)
	for _, c := range []struct {
		dir, args string
		status    int
		message   string
	}{
		{".", "", 1, `install it with "apt-get install z3"`},
		{string(filepath.Separator), "", 1, "is not inside the module " + modulePath},
		{empty, "", 1, filepath.FromSlash("observer/internal/machine")},
		{".", "-smt main.go", 1, "main.go"},
		{".", "-smt=", 2, "-smt needs a directory"},
		{".", "until", 2, `unexpected argument "until"`},
		{".", "-fast", 2, "not defined: -fast"},
	} {
		status, stdout, stderr := command(c.dir, strings.Fields(c.args)...)
		assert.Equal(t, c.status, status, c.message)
		assert.Empty(t, stdout)
		assert.Contains(t, stderr, c.message)
	}
}
