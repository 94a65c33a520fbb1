package column

import (
	"encoding/binary"
	"errors"
)

var errFewValues = errors.New("it holds fewer values than it states")

// decodeRuns reads count integers of bitWidth bits each, and reuses a buffer. They are in runs, each
// either one value repeated or several packed together. Levels, booleans and dictionary indices are stored so.
// Unlike parquet-go's decoder, it stops at count however long a run claims to be.
func decodeRuns(buffer []int32, data []byte, bitWidth, count int) ([]int32, error) {
	if bitWidth > 32 {
		return nil, errors.New("its values are wider than 32 bits")
	}
	values := buffer[:0]
	for len(values) < count {
		header, n := binary.Uvarint(data)
		if n <= 0 {
			return nil, errFewValues
		}
		data = data[n:]
		wanted := uint64(count - len(values))
		isPacked := header&1 == 1

		length := min(header>>1, wanted)
		size := (bitWidth + 7) / 8
		if isPacked { // Its header counts groups of 8.
			length = min(8*length, wanted)
			size = (int(length)*bitWidth + 7) / 8
		}
		if size > len(data) {
			return nil, errFewValues
		}
		if isPacked {
			values = appendPacked(values, data, bitWidth, int(length))
		} else {
			var repeated [4]byte
			copy(repeated[:], data[:size])
			for range length {
				values = append(values, int32(binary.LittleEndian.Uint32(repeated[:])))
			}
		}
		data = data[size:]
	}
	return values, nil
}

// appendPacked appends count integers that are packed with the lowest bit first. The data must hold them.
func appendPacked(values []int32, data []byte, bitWidth, count int) []int32 {
	var pending uint64
	var pendingBits int
	for range count {
		for pendingBits < bitWidth {
			pending |= uint64(data[0]) << pendingBits
			pendingBits += 8
			data = data[1:]
		}
		values = append(values, int32(pending&(1<<bitWidth-1)))
		pending >>= bitWidth
		pendingBits -= bitWidth
	}
	return values
}

// cutPrefixed splits off the bytes that follow a length of 4 bytes.
func cutPrefixed(data []byte) (prefixed, rest []byte, err error) {
	if len(data) < 4 || uint64(binary.LittleEndian.Uint32(data)) > uint64(len(data)-4) {
		return nil, nil, errFewValues
	}
	end := 4 + int(binary.LittleEndian.Uint32(data))
	return data[4:end], data[end:], nil
}
