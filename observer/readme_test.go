package observer_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheReadmeShowsExampleNewUntil(t *testing.T) {
	words := func(path string) string { return strings.Join(strings.Fields(string(must(os.ReadFile(path)))), " ") }
	_, code, found := strings.Cut(words("../README.md"), "```go ")
	require.True(t, found)
	code, _, _ = strings.Cut(code, "```")
	assert.Contains(t, words("example_test.go"), "func ExampleNewUntil() { "+code+"// Output:")
}
