package column

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/parquet-go/parquet-go/encoding/delta"
	"github.com/parquet-go/parquet-go/format"
)

// maxDeltaBlock is parquet-go's own limit on the values in a block of differences.
const maxDeltaBlock = 1 << 16

var errBadDeltas = errors.New("its differences are not encoded as they should be")

// checkDeltas makes sure that parquet-go can decode a page of differences within the limits, since it
// trusts the counts and widths that it finds there. A page in another encoding needs no check.
func checkDeltas(encoding format.Encoding, data []byte, count int, stored format.Type) error {
	switch encoding {
	case format.DeltaBinaryPacked, format.DeltaLengthByteArray:
		maxWidth := byte(32)
		if stored == format.Int64 {
			maxWidth = 64
		}
		_, err := skipDeltas(data, count, maxWidth)
		return err
	case format.DeltaByteArray:
		return checkSharedPrefixes(data, count)
	}
	return nil
}

// checkSharedPrefixes checks texts that each start with a part of the one before, and so can be far
// larger than their page.
func checkSharedPrefixes(data []byte, count int) error {
	rest, err := skipDeltas(data, count, 32)
	if err != nil {
		return err
	}
	if _, err := skipDeltas(rest, count, 32); err != nil {
		return err
	}
	lengths, err := new(delta.BinaryPackedEncoding).DecodeInt32(nil, data[:len(data)-len(rest)])
	var total uint64
	for _, length := range lengths {
		total += uint64(uint32(length))
	}
	if total > maxPageBytes {
		return fmt.Errorf("its texts are past the limit of %d MiB", maxPageBytes>>20)
	}
	return err
}

// skipDeltas returns what follows count integers that are stored as differences. After a header and the
// first integer come blocks. Each has its least difference, the bit widths of its parts, and those parts.
func skipDeltas(data []byte, count int, maxWidth byte) ([]byte, error) {
	var header [4]uint64 // The fourth is the first integer, which is not needed.
	for i := range header {
		value, n := binary.Uvarint(data)
		if n <= 0 {
			return nil, errBadDeltas
		}
		header[i] = value
		data = data[n:]
	}
	blockLength := header[0]
	partCount := header[1]
	statedCount := header[2]
	if statedCount != uint64(count) || blockLength > maxDeltaBlock || partCount == 0 || partCount > blockLength {
		return nil, errBadDeltas
	}
	partLength := int(blockLength / partCount)
	for left := count - 1; left > 0; {
		_, n := binary.Uvarint(data)
		if n <= 0 || len(data) < n+int(partCount) {
			return nil, errBadDeltas
		}
		widths := data[n : n+int(partCount)]
		data = data[n+len(widths):]
		for i := 0; i < len(widths) && left > 0; i++ {
			usedBytes := (min(left, partLength)*int(widths[i]) + 7) / 8
			if widths[i] > maxWidth || usedBytes > len(data) {
				return nil, errBadDeltas
			}
			data = data[min(len(data), partLength*int(widths[i])/8):] // Some writers do not pad the last part.
			left -= partLength
		}
	}
	return data, nil
}
