package main

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

func TestTranslationAgreesWithCompiledCode(t *testing.T) {
	z := needZ3(t)
	machines, constructs := shipped(t), shipped(t)
	constructs.Files[machineFile] = readFile(t, "testdata/constructs.go")
	for name, source := range map[string]translate.Module{"machines": machines, "constructs": constructs} {
		t.Run(name, func(t *testing.T) {
			agree(t, z, source, compile(t, source), math.MaxInt)
		})
		t.Run(name+" with 32 bits", func(t *testing.T) {
			narrow := translate.Module{Path: source.Path, Files: maps.Clone(source.Files)}
			narrow.Files["observer/internal/machine/narrow.go"] = "package machine\n\ntype int = int32\n"
			agree(t, z, source, compile(t, narrow), math.MaxInt32)
		})
	}
}

// compile builds the very source that is translated, with a driver. It does so
// in a module of its own, as nothing here may import observer/internal/machine.
func compile(t *testing.T, source translate.Module) (driver string) {
	dir := t.TempDir()
	writeModule(t, dir, source)
	writeFile(t, filepath.Join(dir, "observer/driver/main.go"), readFile(t, "testdata/driver.go"))
	driver = filepath.Join(dir, "driver.exe")
	build := exec.Command("go", "build", "-buildvcs=false", "-o", driver, "./observer/driver")
	build.Dir, build.Env = dir, append(os.Environ(), "GOWORK=off", "GOFLAGS=")
	output, err := build.CombinedOutput()
	require.NoError(t, err, "%s", output)
	return driver
}

// agree compares the driver with the translation on random states, reachable or not.
func agree(t *testing.T, z *solver, source translate.Module, driver string, maxInt int64) {
	random := rand.New(rand.NewPCG(1, 1))
	integer := func() int64 {
		near := random.Int64N(3)
		return []int64{near, near, near, -near, maxInt - near, -maxInt - 1 + near, random.Int64N(maxInt)}[random.IntN(7)]
	}
	var input strings.Builder
	var calls, terms []string
	for range 500 {
		clock, a, b := integer(), integer(), integer()
		verdict := []int{0, 0, 0, 1, 2, random.IntN(256)}[random.IntN(6)]
		p, q := random.IntN(2) == 0, random.IntN(2) == 0
		fmt.Fprintln(&input, clock, verdict, a, b, p, q)
		arguments := fmt.Sprintf("(machine.State %s %d) (machine.Window %s %s) %t", numeral(clock), verdict, numeral(a), numeral(b), p)
		calls = append(calls, "(machine.Eventually "+arguments+")", "(machine.Always "+arguments+")",
			fmt.Sprintf("(machine.Until %s %t)", arguments, q))
	}
	for _, call := range calls {
		terms = append(terms, "(machine.State.Clock "+call+")", "(machine.State.Verdict "+call+")")
	}

	command := exec.Command(driver)
	command.Stdin = strings.NewReader(input.String())
	output, err := command.Output()
	require.NoError(t, err)
	compiled := strings.Fields(string(output))
	require.Len(t, compiled, len(terms))

	code, err := source.SMT(specified...)
	require.NoError(t, err)
	translated, err := z.values(fmt.Sprintf("%s(assert (= max-int %d))\n", code, maxInt), terms)
	require.NoError(t, err)
	for i, term := range terms {
		require.Equal(t, compiled[i], translated[i], term)
	}
}

func numeral(n int64) string {
	digits, negative := strings.CutPrefix(strconv.FormatInt(n, 10), "-")
	if negative {
		return "(- " + digits + ")"
	}
	return digits
}

type definition interface {
	Offline() bool
	True(now int) bool
	False(now int) bool
	Unknown(now int) bool
	ExplicitTrue(now int) bool
	ExplicitFalse(now int) bool
}

// The paper is written down twice, in spec/ and in package explicit.
func TestSpecificationAgreesWithOracle(t *testing.T) {
	z := needZ3(t)
	random := rand.New(rand.NewPCG(1, 1))
	const ticks = 5
	for _, op := range operators {
		theory, err := op.theory(shipped(t))
		require.NoError(t, err)
		for range 24 {
			a := random.IntN(ticks - 1)
			facts := fmt.Sprintf("(assert (= a %d))\n", a)
			var signals []explicit.Signal
			for _, name := range op.signals {
				signal, chance := make(explicit.Signal, ticks), random.Float64()
				for k := range signal {
					signal[k] = random.Float64() < chance || name == "phi1" && random.IntN(2) == 0
					facts += fmt.Sprintf("(assert (= (%s %d) %t))\n", name, k, signal[k])
				}
				signals = append(signals, signal)
			}
			var same strings.Builder
			for b := a; b < ticks; b++ {
				d := map[string]definition{
					"eventually": explicit.Eventually{A: a, B: b, Phi: signals[0]},
					"always":     explicit.Always{A: a, B: b, Phi: signals[0]},
					"until":      explicit.Until{A: a, B: b, Phi1: signals[0], Phi2: signals[len(signals)-1]},
				}[op.name]
				fmt.Fprintf(&same, "(= (offline %d) %t)", b, d.Offline())
				for name, logic := range map[string]func(int) bool{
					"T": d.True, "F": d.False, "U": d.Unknown, "explicit-T": d.ExplicitTrue, "explicit-F": d.ExplicitFalse,
				} {
					for now := range ticks {
						fmt.Fprintf(&same, "(= (%s %d %d) %t)", name, b, now, logic(now))
					}
				}
			}
			g := goal{assume: "true", show: "(and " + same.String() + ")"}
			require.NoError(t, z.proveGoal(op, theory+facts, g), "%s, given\n%s", op.name, facts)
		}
	}
}
