package mcap

import (
	"errors"
	"fmt"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/mcap/internal/cdr"
	"github.com/tristl/tristl/stl/trace/mcap/internal/container"
)

const (
	// maxSchemaBytes bounds the definition of one message, with all the types that it uses.
	maxSchemaBytes = 1 << 20
	// maxPaddingBytes is how much a middleware may add to a message, to align its end.
	maxPaddingBytes = 7
)

// cdrShared is what all the channels of ROS 2 messages in a log have in common.
type cdrShared struct {
	decoder  cdr.Decoder
	schemas  map[container.Schema]parsedSchema
	overlong *channel // the first channel with a message that had bytes left over, or nil
}

// A parsedSchema is the result of parseSchema. It is kept, since many channels may share one schema.
type parsedSchema struct {
	typ *cdr.Type
	err error
}

// newCDRShared follows the lengths of sequences only for a listing, which has a name for each item.
func newCDRShared(isListing bool) cdrShared {
	shared := cdrShared{schemas: map[container.Schema]parsedSchema{}}
	if isListing {
		shared.decoder.Longest = cdr.Lengths{}
	}
	return shared
}

// A cdrReader is the [messageReader] for ROS 2 messages.
type cdrReader struct {
	topics   *topics
	channel  *channel
	typ      *cdr.Type
	selected cdr.Selection
}

// newCDRReader returns the reader of a channel, or why its schema cannot be read.
func newCDRReader(t *topics, c *channel) (messageReader, error) {
	parsed, ok := t.cdr.schemas[c.Schema]
	if !ok {
		parsed.typ, parsed.err = parseSchema(c.Schema)
		t.cdr.schemas[c.Schema] = parsed
	}
	if parsed.err != nil {
		return nil, parsed.err
	}
	return &cdrReader{topics: t, channel: c, typ: parsed.typ}, nil
}

func parseSchema(schema container.Schema) (*cdr.Type, error) {
	switch {
	case len(schema.Text) > maxSchemaBytes:
		return nil, fmt.Errorf("its definition is past the limit of %d MiB", maxSchemaBytes>>20)
	case schema.Encoding == "ros2msg":
		return cdr.ParseMsg(schema.Name, schema.Text)
	case schema.Encoding == "ros2idl":
		return cdr.ParseIDL(schema.Name, schema.Text)
	case schema.Text == "":
		return nil, errors.New("the log has no definition of its messages")
	}
	return nil, fmt.Errorf("its definition is in %s, and only ros2msg and ros2idl are read",
		message.Quote(schema.Encoding))
}

func (r *cdrReader) want(signal int, path string) error {
	indices, found := r.typ.Find(path)
	if !found {
		return nil
	}
	r.selected.Add(indices, signal)
	r.channel.isRead = true
	return r.topics.noteFoundIn(signal, r.channel)
}

func (r *cdrReader) read(data []byte) error {
	shared := &r.topics.cdr
	readings, leftOver, err := shared.decoder.Decode(r.typ, &r.selected, data)
	if err != nil {
		return err
	}
	if leftOver > maxPaddingBytes && shared.overlong == nil {
		shared.overlong = r.channel
	}
	for _, reading := range readings {
		if err := r.topics.addSample(reading.Signal, reading.Value); err != nil {
			return err
		}
	}
	return nil
}

func (r *cdrReader) has(path string) bool {
	_, found := r.typ.Find(path)
	return found
}

func (r *cdrReader) appendNames(names []string) []string {
	return r.typ.AppendNames(names, r.channel.prefix, r.topics.cdr.decoder.Longest, binlog.MaxNames)
}
