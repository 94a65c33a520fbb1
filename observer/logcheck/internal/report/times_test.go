package report

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/stl/trace"
)

func TestLoggedTime(t *testing.T) {
	for _, c := range []struct {
		start  time.Time
		clock  trace.Clock
		period time.Duration
		want   string
	}{
		{time.Unix(5081, 790_400_000), trace.Elapsed, time.Millisecond, "5081.800s"},
		{time.Unix(5081, 790_400_000), trace.Elapsed, 100 * time.Microsecond, "5081.791400s"},
		{time.Unix(-2, 0), trace.Elapsed, 150 * time.Millisecond, "-0.500s"},
		{time.Unix(86399, 0), trace.TimeOfDay, time.Second, "24:00:09.000"},
		{time.Date(2024, 3, 5, 10, 0, 0, 0, time.UTC), trace.Dated, time.Second, "2024-03-05T10:00:10.000Z"},
	} {
		r := Report{Period: c.period, Origin: Origin{Known: true, Time: c.start, Clock: c.clock, AsLogged: true}}
		assert.Equal(t, "tick 10 ("+c.want+")", r.describeTickInFull(10, 0))
	}
}
