package table

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
)

// Most columns of a wide log are not wanted. The fast path passes over them here, several bytes at a time.

// badLine is what skipCells returns for a line that the fast path cannot read. It is past the end of any line.
const badLine = math.MaxInt

// skipCells passes over so many cells from line[start], and returns where the next starts, which is len(line)+1
// if they end the line. It returns badLine if they are too few, or have a quote.
func skipCells(line []byte, start, count int, separator byte) int {
	pos := start
	for ; pos+8 <= len(line); pos += 8 {
		eight := binary.LittleEndian.Uint64(line[pos : pos+8])
		if matchBytes(eight, '"') != 0 {
			break // The loop below finds out whether the quote is in one of these cells.
		}
		for found := matchBytes(eight, separator); found != 0; found &= found - 1 {
			count--
			if count == 0 {
				return pos + bits.TrailingZeros64(found)/8 + 1
			}
		}
	}
	for ; pos < len(line) && line[pos] != '"'; pos++ {
		if line[pos] != separator {
			continue
		}
		count--
		if count == 0 {
			return pos + 1
		}
	}
	if pos == len(line) && count == 1 {
		return pos + 1
	}
	return badLine
}

// hasCells reports whether the rest of a line is so many cells, with no quote.
func hasCells(rest []byte, count int, separator byte) bool {
	return bytes.Count(rest, []byte{separator}) == count-1 && bytes.IndexByte(rest, '"') < 0
}

// matchBytes sets the top bit of each of eight bytes that is the wanted one, and no other bit.
func matchBytes(eight uint64, wanted byte) uint64 {
	const (
		eachByte = 0x01_01_01_01_01_01_01_01 // A product with it repeats a byte eight times.
		lowBits  = 0x7F * eachByte
	)
	differences := eight ^ (uint64(wanted) * eachByte)
	// Adding 0x7F to the low seven bits of a byte carries into its top bit, unless they are all 0.
	carries := differences&lowBits + lowBits
	return ^(carries | differences | lowBits)
}
