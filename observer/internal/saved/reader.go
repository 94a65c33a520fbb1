package saved

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"math"

	"github.com/tristl/tristl/kleene"
)

// A Reader reads the fields of a state. It remembers its first fault, and from then on
// returns the least value allowed. So a caller needs to check only the error of Close.
type Reader struct {
	data    []byte
	at      int
	version int
	err     error
}

// Open checks the envelope of a state, which must be that of the owner.
func Open(data []byte, owner Fingerprint) (*Reader, error) {
	const (
		header  = len(magic) + 1 // The last byte is the version.
		trailer = crc32.Size
	)
	if len(data) < header+trailer || !bytes.HasPrefix(data, []byte(magic)) {
		return nil, fmt.Errorf("%w: its %d bytes are too few, or do not start with %q", ErrDamaged, len(data), magic)
	}
	checksum := binary.LittleEndian.Uint32(data[len(data)-trailer:])
	data = data[:len(data)-trailer]
	found := data[len(magic)]
	switch {
	case checksum != crc32.Checksum(data, castagnoli):
		return nil, fmt.Errorf("%w: the checksum is wrong, so it was cut short or changed", ErrDamaged)
	case found > Version:
		return nil, fmt.Errorf("%w: it has format %d, and this release reads up to %d", ErrNewer, found, Version)
	case found == 0 || len(data) < header+len(owner):
		return nil, fmt.Errorf("%w: its header is not valid", ErrDamaged)
	case !bytes.HasPrefix(data[header:], owner[:]):
		return nil, fmt.Errorf("%w: it was saved by another kind of observer, or for other requirements", ErrForeign)
	}
	return &Reader{data: data, at: header + len(owner), version: int(found)}, nil
}

// NewReader returns a Reader of fields that have no envelope, and are of the newest version.
func NewReader(fields []byte) *Reader { return &Reader{data: fields, version: Version} }

// Version returns the version of the format that the state was written in.
func (r *Reader) Version() int { return r.version }

// Int reads a whole number, which must be from least to most.
func (r *Reader) Int(least, most int64) int64 {
	n, size := binary.Varint(r.data[r.at:])
	if !r.Require(size > 0 && least <= n && n <= most) {
		return least
	}
	r.at += size
	return n
}

// Count reads how many items follow, each of at least one byte.
func (r *Reader) Count() int {
	count := r.Int(0, math.MaxInt64)
	if !r.Require(count <= int64(len(r.data)-r.at)) {
		return 0
	}
	return int(count)
}

// Bool reads 0 or 1.
func (r *Reader) Bool() bool { return r.Int(0, 1) == 1 }

// Verdict reads Unknown, True or False.
func (r *Reader) Verdict() kleene.Value { return kleene.Value(r.Int(0, int64(kleene.False))) }

// Float reads a number.
func (r *Reader) Float() float64 {
	stored := r.take(8)
	if stored == nil {
		return 0
	}
	return math.Float64frombits(binary.LittleEndian.Uint64(stored))
}

// Text reads a length and so many bytes.
func (r *Reader) Text() string { return string(r.take(r.Count())) }

// Part reads fields that may be absent, or skips them if they are not wanted. It reports whether it read any.
func (r *Reader) Part(wanted bool, read func(*Reader)) bool {
	size := r.Count()
	part := Reader{data: r.data[:r.at+size], at: r.at, version: r.version}
	r.at += size
	if !wanted || size == 0 {
		return false
	}
	read(&part)
	r.err = cmp.Or(r.err, part.Close())
	return true
}

// take returns the next bytes, or nil after a fault.
func (r *Reader) take(size int) []byte {
	if !r.Require(size <= len(r.data)-r.at) {
		return nil
	}
	r.at += size
	return r.data[r.at-size : r.at]
}

// Require records a fault unless a condition holds. It reports whether the state is free of faults so far.
func (r *Reader) Require(holds bool) bool {
	if !holds && r.err == nil {
		r.err = fmt.Errorf("%w: the field at byte %d is missing, or is one that no run could have", ErrDamaged, r.at)
	}
	return r.err == nil
}

// Close returns the first fault. Bytes that are left unread count as a fault.
func (r *Reader) Close() error {
	r.Require(r.at == len(r.data))
	return r.err
}
