package cell

import (
	"math/bits"
	"strconv"
)

// A hexNumber is a whole number such as 0x1F, of at most 64 bits.
type hexNumber struct {
	negative  bool
	magnitude uint64
}

// parseHex reports whether the whole of s is a hexNumber.
func parseHex(s []byte) (hexNumber, bool) {
	negative, s := cutSign(s)
	if len(s) <= len("0x") || s[0] != '0' || ToLower(s[1]) != 'x' {
		return hexNumber{}, false
	}
	magnitude, err := strconv.ParseUint(string(s[len("0x"):]), 16, 64)
	return hexNumber{negative: negative, magnitude: magnitude}, err == nil
}

// float returns the nearest float64.
func (h hexNumber) float() float64 {
	if h.negative {
		return -float64(h.magnitude)
	}
	return float64(h.magnitude)
}

// losesBits reports whether the nearest float64 is another number.
func (h hexNumber) losesBits() bool {
	const significandBits = 53
	return bits.Len64(h.magnitude)-bits.TrailingZeros64(h.magnitude) > significandBits
}
