package flightlog

import (
	"fmt"

	"github.com/tristl/tristl/stl/trace/internal/message"
)

// A stampFault is a reason to give a message another time than its stamp.
type stampFault uint8

const (
	noFault stampFault = iota
	neverSet
	beforeLog
	farAhead
	outOfOrder
	faultCount
)

// faultWording has the middle of the warning for each fault.
var faultWording = map[stampFault]string{
	neverSet:   "with a timestamp of 0, or one that is not kept up, placed at the time that the log had reached",
	beforeLog:  "from before logging began, placed at the start of the log",
	farAhead:   "with a timestamp far ahead of the log, placed at the time that the log had reached",
	outOfOrder: "out of order, placed at the time of the topic's message before",
}

// A moveTally counts the messages that were moved for one fault, and remembers the first.
type moveTally struct {
	count       int64
	firstTopic  string
	firstStamp  Micros
	firstOffset int64
}

func (t *moveTally) add(m *Message) {
	if t.count == 0 {
		t.firstTopic = m.Topic.name
		t.firstStamp = m.Stamp
		t.firstOffset = m.Offset
	}
	t.count++
}

// warnings returns a sentence for each fault that a topic of the query has had.
func (c *clock) warnings() []string {
	var sentences []string
	for fault, tally := range c.moves {
		if tally.count == 0 {
			continue
		}
		sentences = append(sentences, fmt.Sprintf("%s %s: the first is of %s, stamped %v, at offset %d",
			message.Count(tally.count, "message"), faultWording[stampFault(fault)],
			message.Quote(tally.firstTopic), tally.firstStamp, tally.firstOffset))
	}
	return sentences
}
