package column

// A decimal is stored as an integer, which is to be divided by 10 to the power of its column's scale.

import (
	"fmt"
	"math/big"
	"strconv"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/typed"
)

// maxDecimalBytes is far above the 32 of the widest decimal in use. Wider ones are slow to convert.
const maxDecimalBytes = 128

// decimalOfBytes returns a decimal whose integer is big-endian, in two's complement.
func (l *valueList) decimalOfBytes(stored []byte) (typed.Value, error) {
	if len(stored) > maxDecimalBytes {
		return typed.Value{}, fmt.Errorf("it has a decimal past the limit of %d bytes", maxDecimalBytes)
	}
	if integer, fits := smallInteger(stored); fits {
		return l.integer(integer), nil
	}
	integer := big.NewInt(int64(int8(stored[0]))) // The first byte has the sign.
	integer.Lsh(integer, uint(8*len(stored[1:])))
	integer.Add(integer, new(big.Int).SetBytes(stored[1:]))
	return l.decimalOfDigits(integer.Append(l.scratch[:0], 10)), nil
}

// decimalOfDigits returns a decimal, given the digits of its integer in the scratch buffer.
// It parses them with an exponent, since to convert and then divide would round twice.
func (l *valueList) decimalOfDigits(digits []byte) typed.Value {
	l.scratch = digits
	if l.scale != 0 {
		l.scratch = append(l.scratch, 'e')
		l.scratch = strconv.AppendInt(l.scratch, -int64(l.scale), 10)
	}
	number, _ := strconv.ParseFloat(string(l.scratch), 64) // Out of range, it gives an infinity.
	if binlog.IsTooLargeToBeExact(number) {
		return typed.Value{Kind: typed.Large, Float: number, Text: l.scratch}
	}
	return typed.Value{Kind: typed.Float, Float: number}
}

// smallInteger reads a big-endian integer in two's complement, if it fits an int64.
func smallInteger(stored []byte) (integer int64, fits bool) {
	if len(stored) > 0 && int8(stored[0]) < 0 {
		integer = -1
	}
	for _, b := range stored {
		if integer != integer<<8>>8 { // One more byte would overflow it.
			return 0, false
		}
		integer = integer<<8 | int64(b)
	}
	return integer, true
}
