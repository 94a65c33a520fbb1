package container

// This file reads the records that say what was logged: schemas, channels and messages.

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
)

// readContent reads one of the records that may stand in a chunk as well as outside.
func (r *Reader) readContent(opcode byte, body []byte) error {
	switch {
	case opcode == opMessage:
		return r.readMessage(body)
	case opcode == opSchema:
		return r.readSchema(body)
	case opcode == opChannel:
		return r.readChannel(body)
	case opcode >= opFirstPrivate:
		return nil
	}
	return fmt.Errorf("the log is damaged: a chunk holds a record with the opcode %#02x", opcode)
}

// readMessage gives a message to the handler.
func (r *Reader) readMessage(body []byte) error {
	if len(body) < messageHeaderBytes {
		return tooShort("message")
	}
	channel := binary.LittleEndian.Uint16(body)
	logTime := binary.LittleEndian.Uint64(body[logTimeOffset:])
	if !r.isChannel[channel] {
		return fmt.Errorf("the log is damaged: a message is on channel %d, which was not declared", channel)
	}
	if logTime > math.MaxInt64 {
		return errors.New("the log is damaged: a message was logged after the year 2262")
	}
	r.messageCount++
	return r.handler.Message(r.recordOffset, Message{
		Channel: channel,
		LogTime: int64(logTime),
		Data:    body[messageHeaderBytes:],
	})
}

// readSchema keeps a schema. A file may repeat one, but must not change it.
func (r *Reader) readSchema(body []byte) error {
	fields := fieldReader{rest: body}
	id := uint16(fields.unsigned(2))
	var schema Schema
	schema.Name = string(fields.prefixed())
	schema.Encoding = string(fields.prefixed())
	schema.Text = string(fields.prefixed())
	earlier, repeated := r.schemas[id]
	switch {
	case fields.short:
		return tooShort("schema")
	case repeated && earlier != schema:
		return fmt.Errorf("the log is damaged: two different schemas have the ID %d", id)
	case repeated || id == 0: // Channels use 0 for no schema.
		return nil
	}
	r.schemas[id] = schema
	return r.countDefinition(body)
}

// readChannel gives a new channel to the handler. A file may repeat one, but must not change it.
func (r *Reader) readChannel(body []byte) error {
	fields := fieldReader{rest: body}
	var channel Channel
	channel.ID = uint16(fields.unsigned(2))
	schemaID := uint16(fields.unsigned(2))
	channel.Topic = string(fields.prefixed())
	channel.Encoding = string(fields.prefixed())
	schema, hasSchema := r.schemas[schemaID]
	channel.Schema = schema
	earlier, repeated := r.channels[channel.ID]
	switch {
	case fields.short:
		return tooShort("channel")
	case schemaID != 0 && !hasSchema && r.dataEnded: // A summary may name a channel that had no messages.
		return nil
	case schemaID != 0 && !hasSchema:
		return fmt.Errorf("the log is damaged: channel %d has the schema %d, which was not declared",
			channel.ID, schemaID)
	case repeated && earlier != channel:
		return fmt.Errorf("the log is damaged: two different channels have the ID %d", channel.ID)
	case repeated:
		return nil
	}
	if err := r.countDefinition(body); err != nil {
		return err
	}
	r.channels[channel.ID] = channel
	r.isChannel[channel.ID] = true
	return r.handler.Channel(r.recordOffset, channel)
}

// countDefinition counts a schema or a channel towards the limit on the memory that they take.
func (r *Reader) countDefinition(body []byte) error {
	r.definitionBytes += len(body)
	if r.definitionBytes > MaxDefinitionBytes {
		return fmt.Errorf("the schemas and channels are past the limit of %d MiB", MaxDefinitionBytes>>20)
	}
	return nil
}
