package report

import (
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
)

func TestDescribeMargin(t *testing.T) {
	inf := math.Inf(1)
	between := func(lo, hi float64, tick int64) *check.Margin {
		return &check.Margin{Range: observer.Range{Lo: lo, Hi: hi}, Tick: tick}
	}
	for want, margin := range map[string]*check.Margin{
		"no margin":                        nil,
		"margin unknown":                   between(-inf, inf, 2),
		"margin +∞ (yes-or-no)":            between(inf, inf, 2),
		"margin -∞ (yes-or-no)":            between(-inf, -inf, 2),
		"margin 0.3 at tick 2":             between(0.30000000000000004, 0.30000000000000004, 2),
		"margin at most 1 at tick 0":       between(-inf, 1, 0),
		"margin at least 1":                between(1, inf, -1),
		"margin between 1 and 2 at tick 2": between(1, 2, 2),
	} {
		assert.Equal(t, want, Report{}.describeMargin(Result{Result: check.Result{Margin: margin}}))
	}
}

func TestDescribeTickLeavesOutWhatIsNotKnown(t *testing.T) {
	timed := Report{Period: 10 * time.Millisecond}
	assert.Equal(t, "tick 30", Report{}.describeTickInFull(30, 0))
	assert.Equal(t, "tick 30 (line 32)", Report{}.describeTickInFull(30, 32))
	assert.Equal(t, "tick 30 (300ms, line 32)", timed.describeTickInFull(30, 32))
	assert.Equal(t, "tick 1000000000000000", timed.describeTickInFull(1e15, 0), "the time would overflow")
}

func TestListNames(t *testing.T) {
	names := []string{"a", "b", "c", "d", "e", "f", "g"}
	assert.Equal(t, "a, b, c, d, e", ListNames(names[:5]))
	assert.Equal(t, "a, b, c, d, e and 2 more", ListNames(names))
}
