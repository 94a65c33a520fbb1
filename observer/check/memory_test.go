package check_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/check"
)

func TestADeviceWithAFiveSecondWindowTakesUnder8KB(t *testing.T) {
	for _, body := range []string{"eventually[0,5s] p", "(p -> eventually[0,5s] q)", "(p -> x > 0 until[0,5s] q)"} {
		spec := specOf("period 1ms require r: always " + body)
		suite, timed := must(check.New(spec, rowSignals, check.WithoutExplanations())), must(check.NewTimed(spec, epoch, check.WithoutExplanations()))
		for _, clone := range []func(){func() { suite.Clone() }, func() { timed.Clone() }} {
			// Twice, since what the runtime allocates meanwhile is counted too.
			assert.Less(t, min(allocatedBy(clone), allocatedBy(clone)), int64(8000), body)
		}
	}
}

func TestVetObjectsToACopyByValue(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil || runtime.GOARCH == "arm" {
		t.Skip("it needs to start the go command")
	}
	types := []string{"observer.Monitor[int]", "observer.Stream[int]", "observer.Margin[int]", "observer.Batch", "observer.Combination[int]", "check.Suite[int]", "check.Timed"}
	source := "package p\nimport (\n\"github.com/tristl/tristl/observer\"\n\"github.com/tristl/tristl/observer/check\"\n)\n"
	for _, name := range types {
		source += "func _(a, b *" + name + ") { *a = *b }\n"
	}
	path := filepath.Join(t.TempDir(), "copy.go")
	require.NoError(t, os.WriteFile(path, []byte(source), 0o600))
	output, err := exec.Command("go", "vet", path).CombinedOutput()
	require.Error(t, err)
	assert.Equal(t, len(types), strings.Count(string(output), "copies lock value"), string(output))
}
