package main

import (
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

// exactAnd gives the value that Integers leaves open.
const exactAnd = `(define-fun open-and ((m Int) (n Int)) Int
  (- (bv2nat (bvand ((_ int2bv 64) m) ((_ int2bv 64) n))) (ite (and (< m 0) (< n 0)) 18446744073709551616 0)))`

// Each function of package machine is compared with the numbers that it is proved in, and so are the constructs.
func TestTranslationAgreesWithCompiledCode(t *testing.T) {
	t.Parallel()
	z, source := needZ3(t), shipped(t)
	source.Files[machineDir+"/constructs.go"] = readFile(t, "testdata/constructs.go")
	program, err := source.Load(machineDir)
	require.NoError(t, err)
	names := map[translate.Numbers][]string{}
	for _, name := range program.Code("machine") {
		for prefix, numbers := range map[string]translate.Numbers{"integers": translate.Integers{}, "bits": translate.Bits{}} {
			if strings.HasPrefix(name, "machine."+prefix) || strings.HasPrefix(name, "machine.either") {
				names[numbers] = append(names[numbers], name)
			}
		}
	}
	for _, s := range subjects {
		for _, name := range theoryOf(t, s).reached {
			if strings.HasPrefix(name, "machine.") {
				names[s.numbers] = append(names[s.numbers], name)
			}
		}
	}

	native := compile(t, source, names, "")
	for numbers, list := range names {
		agree(t, z, program, numbers, list, native, math.MaxInt)
	}
	if !thorough {
		return // The same with a 32-bit int takes a second build.
	}
	narrow := compile(t, source, names, "type int = int32\ntype uint = uint32\n")
	agree(t, z, program, translate.Integers{}, names[translate.Integers{}], narrow, math.MaxInt32)
}

// compile builds the very source that is translated, with a driver. It does so
// in a module of its own, as nothing here may import observer/internal/machine.
func compile(t *testing.T, source translate.Module, names map[translate.Numbers][]string, more string) (driver string) {
	functions := "package machine\n" + more + "var Functions = map[string]any{\n"
	for _, name := range slices.Compact(slices.Sorted(slices.Values(slices.Concat(slices.Collect(maps.Values(names))...)))) {
		functions += fmt.Sprintf("%q: %s,\n", name, strings.TrimPrefix(name, "machine."))
	}
	dir := t.TempDir()
	writeModule(t, dir, source)
	writeFile(t, filepath.Join(dir, machineDir, "functions.go"), functions+"}\n")
	writeFile(t, filepath.Join(dir, "observer/driver/main.go"), readFile(t, "testdata/driver.go"))
	driver = filepath.Join(dir, "driver.exe")
	build := exec.Command("go", "build", "-buildvcs=false", "-o", driver, "./observer/driver")
	build.Dir, build.Env = dir, append(os.Environ(), "GOWORK=off", "GOFLAGS=")
	output, err := build.CombinedOutput()
	require.NoError(t, err, "%s", output)
	return driver
}

// agree compares the driver with the translation on random arguments, reachable or not.
func agree(t *testing.T, z *solver, program *translate.Program, numbers translate.Numbers, names []string, driver string, maxInt int64) {
	output, err := exec.Command(driver, append([]string{reflect.TypeOf(numbers).Name()}, names...)...).Output()
	require.NoError(t, err)
	code, err := program.Translate(translate.Request{Numbers: numbers, Names: names})
	require.NoError(t, err)
	script := strings.NewReplacer(
		"(declare-fun open-and (Int Int) Int)", exactAnd,
		"(declare-const max-int Int)", fmt.Sprintf("(define-fun max-int () Int %d)", maxInt),
	).Replace(code.Sorts + code.Functions)
	var seen []string
	for _, line := range strings.Split(strings.TrimSpace(string(output)), "\n") {
		if strings.HasPrefix(line, "(declare") {
			script += line + "\n"
		} else {
			seen = append(seen, line)
		}
	}
	require.Greater(t, len(seen), 1000)
	for i, value := range evaluate(t, z, script, seen) {
		require.Equal(t, "true", value, seen[i])
	}
}

func evaluate(t *testing.T, z *solver, script string, terms []string) []string {
	z.loaded = theory{}
	possible, err := z.satisfiable(theory{text: script}, "", forProofs)
	require.NoError(t, err)
	require.True(t, possible)
	values, err := z.values(terms)
	require.NoError(t, err)
	return values
}

// Compiled code does not tell of an overflow, so these are worked by hand.
func TestWhatIsSafe(t *testing.T) {
	t.Parallel()
	z := needZ3(t)
	source := translate.Module{Path: "m", Files: map[string]string{"p/p.go": `package p

func sum(x, y int8) int8        { return x + y }
func twice(x int8) int8         { return x * 2 }
func negated(x int8) int8       { return -x }
func unsigned(x, y uint8) uint8 { return x + y }
func guarded(x int8) bool       { return x == 127 || x+1 > 0 }
func unused(x int8) int8        { _ = sum(x, x); return x }
func branch(x, y int8) int8 {
	if y > 0 {
		x++
	}
	return x - 1
}
`}}
	program, err := source.Load("p")
	require.NoError(t, err)
	for numbers, literal := range map[translate.Numbers]string{translate.Integers{}: "(- %d 256)", translate.Bits{}: "((_ int2bv 8) %d)"} {
		code, err := program.Translate(translate.Request{Numbers: numbers, Names: program.Code("p")})
		require.NoError(t, err)
		for _, c := range []struct {
			function  string
			arguments []int
			safe      bool
		}{
			{"sum", []int{100, 27}, true}, {"sum", []int{100, 28}, false}, {"sum", []int{-100, -29}, false},
			{"twice", []int{-64}, true}, {"twice", []int{64}, false},
			{"negated", []int{-127}, true}, {"negated", []int{-128}, false},
			{"unsigned", []int{200, 200}, true}, {"guarded", []int{127}, true},
			{"unused", []int{63}, true}, {"unused", []int{64}, false},
			{"branch", []int{127, 0}, true}, {"branch", []int{127, 1}, false}, {"branch", []int{-128, 1}, true}, {"branch", []int{-128, 0}, false},
		} {
			term := "(p." + c.function + ".safe"
			for _, argument := range c.arguments {
				term += " " + fmt.Sprintf(literal, argument+256)
			}
			assert.Equal(t, []string{fmt.Sprint(c.safe)}, evaluate(t, z, code.Sorts+code.Functions, []string{term + ")"}), term)
		}
	}
}
