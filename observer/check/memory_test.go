package check_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/check"
)

func TestADeviceWithAFiveSecondWindowTakesUnder8KB(t *testing.T) {
	build, _ := debug.ReadBuildInfo()
	if build != nil && slices.Contains(build.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector pads small objects, so sizes are not those of a real program")
	}
	for _, body := range []string{"eventually[0,5s] p", "(p -> eventually[0,5s] q)", "(p -> x > 0 until[0,5s] q)"} {
		spec := specOf("period 1ms require r: always " + body)
		suite := must(check.New(spec, rowSignals, check.WithoutExplanations()))
		timed := must(check.NewTimed(spec, epoch, check.WithoutExplanations()))
		assert.Less(t, heapBytes(suite.Clone), 8000.0, body)
		assert.Less(t, heapBytes(timed.Clone), 8000.0, body)
	}
}

// heapBytes returns the bytes of the heap that stay in use for one of what build makes.
func heapBytes[T any](build func() T) float64 {
	var before, after runtime.MemStats
	kept := make([]T, 100)
	runtime.GC()
	runtime.ReadMemStats(&before)
	for i := range kept {
		kept[i] = build()
	}
	runtime.GC()
	runtime.ReadMemStats(&after)
	runtime.KeepAlive(kept)
	runtime.KeepAlive(build)
	return float64(after.HeapAlloc-before.HeapAlloc) / float64(len(kept))
}

func TestVetObjectsToACopyByValue(t *testing.T) {
	t.Parallel()
	if _, err := exec.LookPath("go"); err != nil || runtime.GOARCH == "arm" {
		t.Skip("it needs to start the go command")
	}
	types := []string{"observer.Monitor[int]", "observer.Stream[int]", "observer.Margin[int]",
		"observer.Batch", "observer.Combination[int]", "check.Suite[int]", "check.Timed"}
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
