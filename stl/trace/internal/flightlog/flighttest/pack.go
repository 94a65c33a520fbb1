package flighttest

import (
	"encoding/binary"
	"math"
)

// Micros returns the timestamp for a time in seconds.
func Micros(seconds float64) uint64 { return uint64(math.Round(seconds * 1e6)) }

// Pack returns the bytes of texts and of numbers of a fixed size, as a log stores them.
func Pack(values ...any) []byte {
	var packed []byte
	for _, value := range values {
		if text, ok := value.(string); ok {
			value = []byte(text)
		}
		var err error
		packed, err = binary.Append(packed, binary.LittleEndian, value)
		if err != nil {
			panic(err)
		}
	}
	return packed
}
