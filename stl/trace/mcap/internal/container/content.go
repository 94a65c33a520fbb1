package container

import "fmt"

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
