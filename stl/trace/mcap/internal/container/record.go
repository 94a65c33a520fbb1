// Package container reads the records of an MCAP file, and checks its structure and its checksums.
// It knows nothing of what is inside a message.
//
// A record is an opcode, a length and a body. A chunk is a record that holds others, perhaps compressed.
// A channel is a stream of messages on one topic, and a schema is the definition of their type.
package container

import "encoding/binary"

// Magic starts and ends every MCAP file.
const Magic = "\x89MCAP0\r\n"

const (
	// MaxRecordBytes bounds a record, and the contents of a chunk. Recorders write chunks of about 1 MiB.
	MaxRecordBytes = 256 << 20
	// MaxDefinitionBytes bounds all schemas and channels together, since they are kept.
	MaxDefinitionBytes = 64 << 20
)

// The opcodes that the reader tells apart.
const (
	opHeader       = 0x01
	opFooter       = 0x02
	opSchema       = 0x03
	opChannel      = 0x04
	opMessage      = 0x05
	opChunk        = 0x06
	opStatistics   = 0x0B
	opDataEnd      = 0x0F // the last one that the format defines
	opFirstPrivate = 0x80 // from here on they are left to applications
)

const (
	prefixBytes        = 9  // the opcode and the length
	messageHeaderBytes = 22 // the channel, a sequence number, the log time and the publish time
	logTimeOffset      = 6  // in the body of a message

	// unfinishedLength is the length of a chunk whose writer stopped before it could fill in the true one.
	unfinishedLength = 1<<64 - 1
)

// A Schema defines the type of a channel's messages.
type Schema struct {
	Name, Encoding, Text string
}

// A Channel is a stream of messages on one topic.
type Channel struct {
	ID              uint16
	Topic, Encoding string
	Schema          Schema // the zero value if it has none
}

// A Message is one message of a channel.
type Message struct {
	Channel uint16
	LogTime int64  // in nanoseconds
	Data    []byte // valid only while it is being handled
}

// A Handler is given the channels and messages of a file, in the file's order. An offset is that of
// the record, or of the chunk that holds it.
type Handler interface {
	// Channel is called once for each channel, before any of its messages.
	Channel(offset int64, c Channel) error
	Message(offset int64, m Message) error
}

// A fieldReader takes the fields of a record's body in turn. Past the end it gives zeros, and sets short.
type fieldReader struct {
	rest  []byte
	short bool
}

func (f *fieldReader) take(n uint64) []byte {
	if n > uint64(len(f.rest)) {
		f.short = true
		f.rest = nil
		return nil
	}
	taken := f.rest[:n]
	f.rest = f.rest[n:]
	return taken
}

// unsigned takes a little-endian integer of up to 8 bytes.
func (f *fieldReader) unsigned(size uint64) uint64 {
	var wide [8]byte
	copy(wide[:], f.take(size))
	return binary.LittleEndian.Uint64(wide[:])
}

// prefixed takes bytes that follow their length.
func (f *fieldReader) prefixed() []byte { return f.take(f.unsigned(4)) }
