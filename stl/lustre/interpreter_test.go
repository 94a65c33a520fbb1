package lustre_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"math/big"
	"math/rand"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/stl"
)

var parameter = regexp.MustCompile(`(in|is)\d*_(\w+):`)

// harness returns the observers and a node main that runs them all on the signals.
func harness(t *testing.T, requirements []stl.Requirement, signals []string) string {
	file := export(t, requirements...)
	var outputs, calls []string
	for i, node := range header.FindAllStringSubmatch(file, -1) {
		var arguments []string
		for j, p := range parameter.FindAllStringSubmatch(node[2], -1) {
			argument := fmt.Sprint("s", slices.Index(signals, requirements[i].Formula.Signals()[j]))
			if p[1] == "is" {
				argument += " <> 0.0"
			}
			arguments = append(arguments, argument)
		}
		outputs = append(outputs, fmt.Sprintf("pos%d, neg%[1]d", i))
		calls = append(calls, fmt.Sprintf("%s = %s(%s);", outputs[i], node[1], strings.Join(arguments, ", ")))
	}
	var inputs []string
	for i := range signals {
		inputs = append(inputs, fmt.Sprint("s", i))
	}
	return fmt.Sprintf("%s\nnode main(%s: real) returns (%s: bool);\nlet\n%s\ntel\n",
		file, strings.Join(inputs, ", "), strings.Join(outputs, ", "), strings.Join(calls, "\n"))
}

// interpret returns the verdict that Kind 2 gives each requirement at each step, as in "UUT".
func interpret(t *testing.T, requirements []stl.Requirement, trace explicit.Trace) []string {
	signals := slices.Sorted(maps.Keys(trace))
	rows := make([]map[string]string, len(trace[signals[0]]))
	for tick := range rows {
		rows[tick] = map[string]string{}
		for i, name := range signals {
			// As a fraction, since the interpreter drops the sign of "-0.5".
			decimal, _ := new(big.Rat).SetString(fmt.Sprint(trace[name][tick]))
			rows[tick][fmt.Sprint("s", i)] = decimal.String()
		}
	}
	input, err := json.Marshal(rows)
	require.NoError(t, err)
	report := kind2(t, harness(t, requirements, signals), "main",
		"--enable", "interpreter", "--interpreter_input_file", tempFile(t, "input.json", string(input)))

	execution := report[len(report)-1]
	require.Equal(t, "execution", execution.ObjectType)
	streams := map[string][]string{}
	for _, s := range execution.Trace[0].Streams {
		for _, instant := range s.InstantValues {
			streams[s.Name] = append(streams[s.Name], string(instant[1]))
		}
	}
	letters := map[string]string{"false false": "U", "true false": "T", "false true": "F"}
	verdicts := make([]string, len(requirements))
	for i := range verdicts {
		for tick := range rows {
			verdicts[i] += letters[streams[fmt.Sprint("pos", i)][tick]+" "+streams[fmt.Sprint("neg", i)][tick]]
		}
	}
	return verdicts
}

// agree compares Kind 2 with the oracle at every step, and returns all the verdicts.
func agree(t *testing.T, requirements []stl.Requirement, trace explicit.Trace) []string {
	got := interpret(t, requirements, trace)
	for i, r := range requirements {
		var want string
		for step := range len(trace[slices.Min(slices.Collect(maps.Keys(trace)))]) {
			verdicts, err := explicit.Verdicts(r.Formula, trace.Prefix(step+1))
			require.NoError(t, err)
			want += verdicts[0].String()
		}
		assert.Equal(t, want, got[i], "%v on %v", r.Formula, trace)
	}
	return got
}

func TestKind2GivesOurVerdictsOnRandomTraces(t *testing.T) {
	g := generator{rand.New(rand.NewSource(1))}
	var all []string
	for range 6 {
		var requirements []stl.Requirement
		for i := range 25 {
			requirements = append(requirements, stl.Requirement{Name: fmt.Sprint(i), Formula: g.formula(2)})
		}
		all = append(all, agree(t, requirements, g.trace(8, "p", "x", "y"))...)
	}
	for _, verdict := range []kleene.Value{kleene.True, kleene.False} {
		assert.Greater(t, strings.Count(strings.Join(all, " "), "U"+verdict.String()), 20, "too few runs go from U to %v", verdict)
	}
}

func TestKind2GivesOurVerdictsOnTheGoldenFile(t *testing.T) {
	spec, err := stl.ParseSpec(read(t, "testdata/flight.stl"))
	require.NoError(t, err)
	agree(t, spec.Requirements, generator{rand.New(rand.NewSource(1))}.trace(8, spec.Signals()...))
}

func TestKind2GivesOurVerdictsAtTheThreshold(t *testing.T) {
	for _, x := range []float64{0.1, -0.5, 5e-324, -1.7976931348623157e308} {
		var requirements []stl.Requirement
		for i, compare := range comparisons {
			for tick := range int64(3) {
				f := stl.Always(stl.Between(tick, tick), compare(stl.Signal("x"), stl.Number(x)))
				requirements = append(requirements, stl.Requirement{Name: fmt.Sprint(i, tick), Formula: f})
			}
		}
		agree(t, requirements, explicit.Trace{"x": {math.Nextafter(x, -math.MaxFloat64), x, math.Nextafter(x, 1)}})
	}
}

// This is the one difference that the README warns of.
func TestKind2DoesNotRound(t *testing.T) {
	requirements := parse(t, "require r: x + 0.2 > 0.3")
	trace := explicit.Trace{"x": {0.1}}
	assert.Equal(t, []string{"F"}, interpret(t, requirements, trace))
	rounded, err := explicit.Verdicts(requirements[0].Formula, trace)
	require.NoError(t, err)
	assert.Equal(t, kleene.True, rounded[0])
}
