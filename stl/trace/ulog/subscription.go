package ulog

import (
	"encoding/binary"
	"fmt"
	"strconv"

	"github.com/tristl/tristl/stl/trace/internal/flightlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

// idSize is the size of the ID that a data message starts with.
const idSize = 2

// A subscription gives an ID to one instance of a topic.
type subscription struct {
	format   *format
	instance uint8
	topic    *flightlog.Topic // It is nil until the first data message.
}

// subscribe reads a subscription: a byte for the instance, the ID, and the name of the format.
func (d *decoder) subscribe(payload []byte) error {
	if len(payload) <= 1+idSize {
		return damaged("a subscription has no name")
	}
	instance := payload[0]
	id := int(binary.LittleEndian.Uint16(payload[1:]))
	format, err := d.formats.resolve(string(flightlog.BeforeNUL(payload[1+idSize:])), 0)
	if err != nil {
		return err
	}
	for len(d.subscriptions) <= id {
		d.subscriptions = append(d.subscriptions, nil)
	}
	earlier := d.subscriptions[id]
	if earlier == nil {
		d.subscriptions[id] = &subscription{format: format, instance: instance}
	} else if earlier.format != format || earlier.instance != instance {
		return damaged("two topics have the ID %d", id)
	}
	return nil
}

// subscriptionOf returns the subscription of a data message, given the start of its payload and its whole size.
func (d *decoder) subscriptionOf(payload []byte, size int) (*subscription, error) {
	if len(payload) < idSize {
		return nil, damaged("a data message has no ID")
	}
	id := int(binary.LittleEndian.Uint16(payload))
	if id >= len(d.subscriptions) || d.subscriptions[id] == nil {
		return nil, damaged("no topic has the ID %d", id)
	}
	s := d.subscriptions[id]
	bodySize := size - idSize
	if bodySize < s.format.loggedSize || bodySize > s.format.size {
		return nil, damaged("a message of %s has %d bytes, and its format has %d",
			message.Quote(s.format.name), bodySize, s.format.loggedSize)
	}
	return s, nil
}

// readData fills in m from the payload of a data message.
func (d *decoder) readData(payload []byte, m *flightlog.Message) error {
	s, err := d.subscriptionOf(payload, len(payload))
	if err != nil {
		return err
	}
	if s.topic == nil {
		if err := d.addTopic(s); err != nil {
			return err
		}
	}
	m.Topic = s.topic
	m.Body = payload[idSize:]
	m.Stamp = flightlog.NoStamp
	if at := s.format.stampOffset; at != noOffset {
		m.Stamp = flightlog.Stamp(binary.LittleEndian.Uint64(m.Body[at:]))
	}
	return nil
}

// addTopic adds the topic of a subscription to the catalog. A topic that is read must have a timestamp.
func (d *decoder) addTopic(s *subscription) (err error) {
	s.topic, err = d.catalog.Add(s.format.name, strconv.Itoa(int(s.instance)), s.format)
	if err == nil && s.topic.IsRead() && s.format.stampOffset == noOffset {
		return fmt.Errorf("%s has no timestamp of type uint64_t", message.Quote(s.format.name))
	}
	return err
}
