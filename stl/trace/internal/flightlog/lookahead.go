package flightlog

import "iter"

// lookaheadSize is how many messages the clock may look ahead. It is enough to reach past
// the old values that a logger writes when it starts, one for each topic, to current ones.
const lookaheadSize = 128

// A lookahead gives the messages of a decoder in order, and can show the stamps of those to come.
type lookahead struct {
	decoder Decoder
	current Message
	kept    []byte // It holds the body of current while the decoder has moved on.

	// The messages that were read early wait in a ring. Each slot owns its body, and reuses it.
	ring         [lookaheadSize]Message
	first        int
	waitingCount int

	err error // It ended the decoding, and is returned after the messages that wait.
}

// next returns the next message, which is valid until next is called again.
func (l *lookahead) next() (*Message, error) {
	if l.waitingCount > 0 {
		l.current = l.ring[l.first]
		l.first = (l.first + 1) % lookaheadSize
		l.waitingCount--
		return &l.current, nil
	}
	if l.err == nil {
		l.err = l.decoder.Next(&l.current)
	}
	return &l.current, l.err
}

// coming yields the messages that follow the current one and have a stamp other than 0.
func (l *lookahead) coming() iter.Seq[*Message] {
	return func(yield func(*Message) bool) {
		l.fill()
		for i := range l.waitingCount {
			m := &l.ring[(l.first+i)%lookaheadSize]
			if m.Stamp > 0 && !yield(m) {
				return
			}
		}
	}
}

// fill reads messages until the ring is full. It leaves out those that give neither a time nor a sample.
func (l *lookahead) fill() {
	l.kept = append(l.kept[:0], l.current.Body...)
	l.current.Body = l.kept

	for l.waitingCount < lookaheadSize && l.err == nil {
		slot := &l.ring[(l.first+l.waitingCount)%lookaheadSize]
		// The decoder points the body into its own buffer, which the next read overwrites. So it is copied.
		buffer := slot.Body[:0]
		l.err = l.decoder.Next(slot)
		if l.err == nil && slot.Topic.IsRead() {
			buffer = append(buffer, slot.Body...)
		}
		slot.Body = buffer
		if l.err == nil && (slot.Stamp != NoStamp || slot.Topic.IsRead()) {
			l.waitingCount++
		}
	}
}
