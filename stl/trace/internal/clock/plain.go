package clock

import (
	"math"
	"math/bits"
	"time"

	"github.com/tristl/tristl/stl/trace/internal/cell"
)

// A plainReader reads the usual numeric timestamp with one multiplication. That is digits and
// perhaps a fraction, whose last digit stands for whole nanoseconds. The zero value reads none.
type plainReader struct {
	// scales[n] is the nanoseconds in the nth digit after the mark, or 0 if they are not whole.
	scales [cell.MaxDigits + 1]uint64
	origin int64 // in nanoseconds
}

func newPlainReader(unit time.Duration, origin int64) plainReader {
	if origin < 0 { // The time since then could overflow, so it is left to the slow path.
		return plainReader{}
	}
	p := plainReader{origin: origin}
	p.scales[0] = uint64(unit)
	for n := 1; n < len(p.scales) && p.scales[n-1]%10 == 0; n++ {
		p.scales[n] = p.scales[n-1] / 10
	}
	return p
}

// elapsed returns the time from the origin to a timestamp, and false if that is not a usual one.
func (p *plainReader) elapsed(written []byte, mark byte) (time.Duration, bool) {
	digits, end := cell.AddDigits(0, written, 0)
	wholeDigits := end
	decimals := 0
	if end < len(written) && written[end] == mark {
		digits, end = cell.AddDigits(digits, written, end+1)
		decimals = end - wholeDigits - 1
	}
	if wholeDigits == 0 || end < len(written) || wholeDigits+decimals > cell.MaxDigits || p.scales[decimals] == 0 {
		return 0, false
	}
	high, low := bits.Mul64(digits, p.scales[decimals])
	fits := high == 0 && low < math.MaxInt64
	return time.Duration(int64(low) - p.origin), fits
}
