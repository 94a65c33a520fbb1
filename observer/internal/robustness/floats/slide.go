package floats

import "math"

// A key is an integer that sorts as a float does. The min or max of integers is short and takes
// no branch, while Go's min and max of floats must deal with NaN.
type key int64

var leastKey, greatestKey = keyOf(math.Inf(-1)), keyOf(math.Inf(1))

// flip inverts the magnitude of a negative number, so that a greater magnitude sorts first. It is its own inverse.
func flip(bits int64) int64 { return bits ^ int64(uint64(bits>>63)>>1) }

func keyOf(x float64) key { return key(flip(int64(math.Float64bits(x)))) }

func (k key) float() float64 { return math.Float64frombits(uint64(flip(int64(k)))) }

// Without vectors, van Herk's method is the fastest way to slide a window. The values are cut into chunks as long
// as the window. A window is then a suffix of one chunk and a prefix of the next, which take a pass each.

func slideMaxPlain(out, values []float64, width int) {
	for from := 0; from < len(out); from += width {
		chunk, windows := values[from:][:width], out[from:min(from+width, len(out))]
		suffix := leastKey
		for i := len(chunk) - 1; i >= 0; i-- {
			suffix = max(suffix, keyOf(chunk[i]))
			chunk[i] = math.Float64frombits(uint64(suffix)) // The next pass reads it as a key.
		}
		windows[0] = suffix.float()

		windows, chunk = windows[1:], chunk[1:len(windows)]
		prefix := leastKey
		for i, x := range values[from+width:][:len(windows)] {
			prefix = max(prefix, keyOf(x))
			windows[i] = max(key(math.Float64bits(chunk[i])), prefix).float()
		}
	}
}

func slideJoinPlain(reached, guarded []float64, width int) {
	count := len(reached) - width + 1
	guarded = guarded[:len(reached)]
	for from := 0; from < count; from += width {
		suffixReached, suffixGuarded := leastKey, greatestKey
		for i := from + width - 1; i >= from; i-- {
			guard := keyOf(guarded[i])
			suffixReached = max(keyOf(reached[i]), min(guard, suffixReached))
			suffixGuarded = min(guard, suffixGuarded)
			reached[i], guarded[i] = suffixReached.float(), suffixGuarded.float()
		}

		prefixReached, prefixGuarded := leastKey, greatestKey
		for i := from + 1; i < min(from+width, count); i++ {
			prefixReached = max(prefixReached, min(prefixGuarded, keyOf(reached[i+width-1])))
			prefixGuarded = min(prefixGuarded, keyOf(guarded[i+width-1]))
			guard := keyOf(guarded[i])
			reached[i] = max(keyOf(reached[i]), min(guard, prefixReached)).float()
			guarded[i] = min(guard, prefixGuarded).float()
		}
	}
}
