package main

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl"
)

// A property is Kind 2's answer to one check.
type property struct {
	ObjectType, Name string
	Answer           struct{ Value string }
	CounterExample   []struct {
		Streams []struct {
			Name          string
			InstantValues json.RawMessage
		}
	}
}

// stream returns the values of an integer variable of the plant in the counter-example.
func (p property) stream(t *testing.T, name string) (values []int) {
	for _, s := range p.CounterExample[0].Streams {
		if s.Name == name {
			var instants [][2]int
			require.NoError(t, json.Unmarshal(s.InstantValues, &instants))
			for _, instant := range instants {
				values = append(values, instant[1])
			}
		}
	}
	require.NotEmpty(t, values, name)
	return values
}

// checkModel runs Kind 2 on what the -lustre flag prints.
func checkModel(t *testing.T) map[string]property {
	if _, err := exec.LookPath("kind2"); err != nil {
		t.Skip("needs Kind 2: put kind2 on the PATH")
	}
	spec, err := stl.ParseSpec(specText)
	require.NoError(t, err)
	text, err := model(spec)
	require.NoError(t, err)
	file := filepath.Join(t.TempDir(), "model.lus")
	require.NoError(t, os.WriteFile(file, []byte(text), 0o600))

	// A refuted property sets the exit code too, so only the report tells.
	out, exit := exec.Command("kind2", "-json", "--timeout", "120", file).Output()
	var report []property
	require.NoError(t, json.Unmarshal(out, &report), "%v\n%s", exit, out)
	properties := map[string]property{}
	for _, p := range report {
		if p.ObjectType == "property" {
			properties[p.Name] = p
		}
	}
	return properties
}

func TestKind2ProvesOneRequirementAndRefutesTheOther(t *testing.T) {
	properties := checkModel(t)
	assert.Equal(t, "valid", properties["never_full"].Answer.Value)
	refuted := properties["never_dry"]
	require.Equal(t, "falsifiable", refuted.Answer.Value)

	_, neverDry := requirements(t)
	run, err := simulate(newTank(faultyRest), neverDry, refuted.stream(t, "demand"))
	require.NoError(t, err)
	assert.Equal(t, len(run)-1, violation(run), "Go says False at the same tick")
	for tick, level := range refuted.stream(t, "level") {
		assert.Equal(t, level, run[tick].tank.level, "the two plants agree at tick %d", tick)
	}
}
