// Package z3test serves the tests that need Z3. Only tests import it.
package z3test

import (
	"os"
	"testing"

	"github.com/tristl/tristl/observer/speccheck/internal/z3"
)

// Need skips a test if Z3 is not installed, or fails it if TRISTL_REQUIRE_Z3 is set too.
func Need(tb testing.TB) {
	tb.Helper()
	_, err := z3.Find()
	if err != nil && os.Getenv("TRISTL_REQUIRE_Z3") == "" {
		tb.Skip(err)
	}
	if err != nil {
		tb.Fatal(err)
	}
}

// Rounds returns how many random cases to try: the quick number, or many more if TRISTL_THOROUGH is set.
func Rounds(quick int) int {
	if os.Getenv("TRISTL_THOROUGH") != "" {
		return 10 * quick
	}
	return quick
}
