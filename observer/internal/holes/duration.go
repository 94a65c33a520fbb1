package holes

import (
	"fmt"
	"time"
)

// specUnits are the units of a duration in a spec that are longer than a nanosecond, the longest first.
var specUnits = []struct {
	size time.Duration
	name string
}{
	{size: time.Hour, name: "h"},
	{size: time.Minute, name: "min"},
	{size: time.Second, name: "s"},
	{size: time.Millisecond, name: "ms"},
	{size: time.Microsecond, name: "us"},
}

// SpecDuration writes a duration with one unit, as a spec must.
func SpecDuration(d time.Duration) string {
	if d == 0 {
		return "0s"
	}
	for _, unit := range specUnits {
		if d%unit.size == 0 {
			return fmt.Sprintf("%d%s", d/unit.size, unit.name)
		}
	}
	return fmt.Sprintf("%dns", d)
}
