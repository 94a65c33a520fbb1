package clock

import (
	"math"
	"math/bits"
	"time"

	"github.com/tristl/tristl/stl/trace/internal/cell"
)

// A counter reads the usual numeric timestamp with one multiplication: digits and perhaps a
// fraction, whose last digit stands for whole nanoseconds. The zero value reads none.
type counter struct {
	scales [cell.MaxDigits + 1]uint64 // the nanoseconds in the last of so many decimals, or 0
	first  int64
}

func newCounter(unit time.Duration, first int64) (c counter) {
	if first < 0 { // The time since then could overflow.
		return c
	}
	c.scales[0], c.first = uint64(unit), first
	for i := 1; i < len(c.scales) && c.scales[i-1]%10 == 0; i++ {
		c.scales[i] = c.scales[i-1] / 10
	}
	return c
}

func (c *counter) elapsed(written []byte, mark byte) (time.Duration, bool) {
	all, end := cell.AddDigits(0, written, 0)
	whole, decimals := end, 0
	if end < len(written) && written[end] == mark {
		all, end = cell.AddDigits(all, written, end+1)
		decimals = end - whole - 1
	}
	if whole == 0 || end < len(written) || whole+decimals > cell.MaxDigits || c.scales[decimals] == 0 {
		return 0, false
	}
	high, low := bits.Mul64(all, c.scales[decimals])
	return time.Duration(int64(low) - c.first), high == 0 && low < math.MaxInt64
}
