package container

import (
	"bufio"
	"encoding/binary"
	"io"
	"math"
)

// spanBytes is how much of a file shares one entry of an [Outline]. A chunk also ends an entry.
const spanBytes = 256 << 10

// An Outline tells how early the messages in the rest of a file can be. Chunks may overlap in time,
// so that is what a reader must know to put messages in order without holding them all.
type Outline struct{ spans []span }

// A span is a run of whole records.
type span struct {
	end      int64
	earliest int64 // the least log time in this span and all later ones
}

// ReadOutline reads the first bytes of each record. It stops at anything amiss, which a [Reader] will report.
func ReadOutline(file *io.SectionReader) *Outline {
	var spans []span
	current := span{end: int64(len(Magic)), earliest: math.MaxInt64}
	var currentStart int64
	reader := bufio.NewReader(io.NewSectionReader(file, current.end, file.Size()))
	for {
		head, err := reader.Peek(prefixBytes + messageHeaderBytes)
		if err != nil || checkOpcode(head[0]) != nil {
			break
		}
		current.earliest = min(current.earliest, earliestIn(head))
		isChunk := head[0] == opChunk
		length := binary.LittleEndian.Uint64(head[1:])
		if length > uint64(file.Size()-current.end) {
			break
		}
		size := prefixBytes + int64(length)
		current.end += size
		if size <= int64(reader.Buffered()) {
			_, _ = reader.Discard(int(size)) // The bytes are in the buffer.
		} else {
			reader.Reset(io.NewSectionReader(file, current.end, file.Size()))
		}
		if current.end-currentStart >= spanBytes || isChunk {
			spans = append(spans, current)
			currentStart = current.end
			current.earliest = math.MaxInt64
		}
	}
	current.end = math.MaxInt64 // The last span has whatever is left, so that every offset is in one.
	spans = append(spans, current)
	for i := len(spans) - 2; i >= 0; i-- {
		spans[i].earliest = min(spans[i].earliest, spans[i+1].earliest)
	}
	return &Outline{spans: spans}
}

// earliestIn returns the least log time in the record that starts with head.
func earliestIn(head []byte) int64 {
	body := head[prefixBytes:]
	switch head[0] {
	case opMessage:
		return int64(binary.LittleEndian.Uint64(body[logTimeOffset:]))
	case opChunk:
		return int64(binary.LittleEndian.Uint64(body))
	}
	return math.MaxInt64
}

// EarliestFrom returns a log time that no message from an offset on is before. Offsets must not decrease.
func (o *Outline) EarliestFrom(offset int64) int64 {
	for offset >= o.spans[0].end {
		o.spans = o.spans[1:]
	}
	return o.spans[0].earliest
}
