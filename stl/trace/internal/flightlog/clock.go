package flightlog

import (
	"strconv"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

// Micros is a time in microseconds since boot.
type Micros int64

const (
	// NoStamp stands for the stamp of a message that has none.
	NoStamp Micros = -1

	second Micros = 1e6

	// maxStamp is about the year 2250. No clock reads more, even one that counts from 1970.
	maxStamp Micros = 1 << 53

	// maxLag is how long a current message may wait between its sender and the log.
	maxLag = second

	// maxLead is how far a stamp may be ahead of the log before the messages after it must bear it out.
	maxLead = 60 * second
)

// Stamp returns the stamp for a count of microseconds, which may be any number in a damaged log.
func Stamp(micros uint64) Micros { return Micros(min(micros, uint64(maxStamp))) }

// String returns the time in seconds, as in "117.35 s".
func (t Micros) String() string {
	return strconv.FormatFloat(float64(t)/float64(second), 'f', -1, 64) + " s"
}

// A clock follows the time of a log, and gives a time to each message whose stamp cannot be right.
type clock struct {
	began           Micros // It is the header's time if the first messages bear that out, or else their earliest stamp.
	headerIsTrusted bool   // It says that began is the header's time.
	now             Micros // It is the latest stamp so far that is trusted.
	sawStamp        bool

	moves [faultCount]moveTally
}

// A timeline is what the clock remembers of one topic.
type timeline struct {
	started   bool
	lastStamp Micros
	lastTime  Micros // It differs from lastStamp if that message was moved.
	wasBehind bool   // It says that the last stamp was more than maxLag before the time of the message before it.
}

// start finds the time at which the log begins. That is the header's time if one of the first messages is
// stamped near it. Otherwise the header may be by another clock, and the earliest of those stamps is taken.
func (c *clock) start(header Micros, messages *lookahead) {
	for m := range messages.coming() {
		if header != NoStamp && header-maxLag <= m.Stamp && m.Stamp <= header+maxLead {
			c.began = header
			c.headerIsTrusted = true
			break
		}
		if m.Stamp < maxStamp && (c.began == 0 || m.Stamp < c.began) {
			c.began = m.Stamp
		}
	}
	c.now = c.began
}

// advance moves the clock to the stamp of a message, unless that is too far ahead to be trusted.
func (c *clock) advance(m *Message, messages *lookahead) (isFarAhead bool) {
	if m.Stamp == NoStamp {
		return false
	}
	if m.Stamp > c.now+maxLead {
		paused := c.loggingPaused(m, messages)
		if !paused {
			return true
		}
	}
	c.sawStamp = true
	c.now = max(c.now, m.Stamp)
	return false
}

// loggingPaused decides why a stamp is far ahead of the log. After a pause, other topics go on from
// the new time. After a wrong stamp, such as one stored before the last boot, the log goes on from the old.
// With no sign either way the stamp is trusted, since to move it could hide that something came late.
func (c *clock) loggingPaused(m *Message, messages *lookahead) bool {
	if m.Stamp >= maxStamp {
		return false
	}
	var newTimeCount, oldTimeCount int
	for later := range messages.coming() {
		switch {
		case later.Stamp >= m.Stamp-maxLag:
			if later.Topic != m.Topic {
				newTimeCount++
			}
		case c.now-maxLag <= later.Stamp && later.Stamp <= c.now+maxLead:
			oldTimeCount++
		}
	}
	return newTimeCount >= oldTimeCount
}

// place returns the time of a message, which is never before that of the last one of its topic.
// If that is not its stamp, the message is said to be moved, and is counted for a warning.
func (c *clock) place(m *Message, isFarAhead bool) (Micros, error) {
	line := m.Topic.timeline
	at, fault := c.estimate(m, isFarAhead)
	isBehind := at < line.lastTime-maxLag
	if isBehind && line.wasBehind {
		// One such stamp may be a mistake of its sender. Two in a row mean that its clock has started again.
		return 0, binlog.Errorf(m.Offset, "the time of %s runs backwards, from %v to %v",
			message.Quote(m.Topic.name), line.lastTime, m.Stamp)
	}
	if at < line.lastTime && fault == noFault {
		fault = outOfOrder
	}
	if fault != noFault {
		c.moves[fault].add(m)
	}
	at = max(at, line.lastTime)
	*line = timeline{started: true, lastStamp: m.Stamp, lastTime: at, wasBehind: isBehind}
	return at, nil
}

// estimate returns the time of a message, and what is wrong with its stamp if that is not its time.
func (c *clock) estimate(m *Message, isFarAhead bool) (Micros, stampFault) {
	line := m.Topic.timeline
	isBeforeLog := c.headerIsTrusted && m.Stamp < c.began-maxLag
	isRepeated := line.started && m.Stamp == line.lastStamp
	switch {
	case m.Stamp == NoStamp:
		return c.now, noFault
	case isFarAhead:
		return c.now, farAhead
	case m.Stamp == 0 && (line.started || isBeforeLog || c.began > maxLead):
		return c.now, neverSet // Only a log that begins near boot can have a true 0, and only at the start of a topic.
	case isBeforeLog && isRepeated:
		return c.now, neverSet
	case isBeforeLog || m.Stamp < c.began && line.lastTime == c.began:
		return c.began, beforeLog // A logger starts with the last value of each topic, however old.
	default:
		return m.Stamp, noFault
	}
}
