package check_test

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl/trace"
)

func TestRocket(t *testing.T) {
	folder := os.Getenv("TRISTL_SHARED")
	if folder == "" {
		t.Skip("set TRISTL_SHARED to a folder that has data/rocket.csv and data/rocket.stl")
	}
	read := func(name string) []byte { return must(os.ReadFile(filepath.Join(folder, "data", name))) }
	spec := specOf(string(read("rocket.stl")))
	suite := must(check.New(spec, observer.Columns(spec.Signals()...)))
	for log := must(trace.NewReader(bytes.NewReader(read("rocket.csv")), spec.Signals())); ; {
		row, err := log.Read()
		if err != nil {
			require.ErrorIs(t, err, io.EOF)
			break
		}
		suite.Step(row)
	}
	var found []string
	for _, r := range suite.Results() {
		found = append(found, fmt.Sprintf("%s %v at %d, %d times, %d open", r.Requirement, r.Outcome, r.DecidedAt, r.Violations, r.OpenTicks))
		if r.First != nil {
			reasons := suite.Explain(*r.First).Reasons
			assert.True(t, reasons[len(reasons)-1].Samples[0].Known, r.Requirement)
		}
	}
	assert.Equal(t, []string{
		"ignites satisfied at 57, 0 times, 0 open", "ignites_early violated at 40, 1 times, 0 open",
		"below_ceiling satisfied at 1400, 0 times, 0 open", "speed_limit violated at 5, 1 times, 0 open",
		"stays_high satisfied at 499, 0 times, 0 open", "brakes_stowed violated at 51, 1 times, 0 open",
		"lands undecided at -1, 0 times, 1 open", "burn_ends held at -1, 0 times, 0 open",
		"coasting_slows violated at 73, 44 times, 0 open", "brakes_after_burn violated at 51, 4 times, 0 open",
		"keeps_falling violated at 536, 103 times, 10 open",
	}, found)
	assert.Empty(t, suite.Warnings())
}
