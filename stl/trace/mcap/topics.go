package mcap

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/typed"
	"github.com/tristl/tristl/stl/trace/mcap/internal/container"
)

// A messageReader reads the messages of one channel, in one encoding.
// A path is the dotted name of a field, without its topic.
type messageReader interface {
	// want asks for a signal, whose name starts with the topic's, and which may or may not be there.
	want(signal int, path string) error
	// read calls [topics.addSample] for each wanted signal in a message.
	read(data []byte) error
	// has reports whether the channel is known to have a number or a text at a path.
	has(path string) bool
	// appendNames appends the names of the signals, until there are [binlog.MaxNames].
	appendNames(names []string) []string
}

// A channel is a stream of messages on one topic. A topic may have several.
type channel struct {
	container.Channel
	offset int64  // where it is declared
	prefix string // the topic as it is spelled in names

	reader     messageReader // nil until it is needed, and if the channel is unreadable
	unreadable error
	isRead     bool // its messages may hold a wanted signal, or the log is being listed
	hadMessage bool
}

// topics matches the signals of a query with the channels of a log, and queues their samples.
// It is the [container.Handler].
type topics struct {
	signals []trace.Signal
	dotted  []string   // the name of each signal, with dots for brackets
	foundIn []*channel // the first channel that each signal was found in, or nil
	sampler *typed.Sampler
	queue   queue

	channels []*channel // in the order of the file
	byID     []*channel
	cdr      cdrShared
	keyCount int // how many keys of JSON all channels remember

	current     queuedSample // the time and place of the message being read, for its samples to copy
	hasMessages bool
	latest      int64 // the greatest log time of any message
}

func newTopics(signals []trace.Signal) *topics {
	signals = slices.Clone(signals)
	t := &topics{signals: signals, foundIn: make([]*channel, len(signals)), sampler: typed.NewSampler(signals, nil)}
	t.cdr = newCDRShared(t.isListing())
	for _, signal := range signals {
		t.dotted = append(t.dotted, typed.Dotted(signal.Name))
	}
	return t
}

// isListing reports whether the log is read only for its names.
func (t *topics) isListing() bool { return len(t.signals) == 0 }

// Channel implements [container.Handler].
func (t *topics) Channel(offset int64, declared container.Channel) error {
	prefix := strings.ReplaceAll(strings.TrimPrefix(declared.Topic, "/"), "/", ".")
	c := &channel{Channel: declared, offset: offset, prefix: prefix}
	t.channels = append(t.channels, c)
	for len(t.byID) <= int(c.ID) {
		t.byID = append(t.byID, nil)
	}
	t.byID[c.ID] = c

	if t.isListing() {
		c.isRead = t.open(c)
	}
	for signal, name := range t.dotted {
		path, ok := c.pathOf(name)
		if !ok {
			continue
		}
		isReadable := t.open(c)
		if isReadable {
			if err := c.reader.want(signal, path); err != nil {
				return err
			}
		}
	}
	return nil
}

// pathOf returns what follows the channel's topic in a dotted name.
func (c *channel) pathOf(dotted string) (string, bool) {
	return strings.CutPrefix(dotted, typed.Dotted(c.prefix)+".")
}

// open gives a channel its reader if it has none yet, and reports whether it can be read.
func (t *topics) open(c *channel) bool {
	if c.reader != nil || c.unreadable != nil {
		return c.reader != nil
	}
	switch c.Encoding {
	case "cdr":
		c.reader, c.unreadable = newCDRReader(t, c)
	case "json":
		c.reader = newJSONReader(t, c)
	default:
		c.unreadable = fmt.Errorf("its encoding is %s, and only cdr and json are read", message.Quote(c.Encoding))
	}
	return c.reader != nil
}

// noteFoundIn notes that a signal is in a channel. The name a.b.c could be in both /a and /a/b, which is an error.
func (t *topics) noteFoundIn(signal int, c *channel) error {
	found := t.foundIn[signal]
	if found == nil {
		t.foundIn[signal] = c
	} else if found.Topic != c.Topic {
		return fmt.Errorf("%s could be in the topic %s or in %s",
			message.Quote(t.signals[signal].Name), message.Quote(found.Topic), message.Quote(c.Topic))
	}
	return nil
}

// Message implements [container.Handler].
func (t *topics) Message(offset int64, m container.Message) error {
	t.hasMessages = true
	t.latest = max(t.latest, m.LogTime)
	c := t.byID[m.Channel]
	// One message of JSON is read in any case, so that an unknown name can suggest its keys.
	showsKeys := !c.hadMessage && c.Encoding == "json" && t.open(c)
	c.hadMessage = true
	if !c.isRead && !showsKeys {
		return nil
	}
	t.current.logTime = m.LogTime
	t.current.offset = offset
	t.current.serial++
	// A bad message matters only if it could hold a sample. One that is read just for its names may fail.
	if err := c.reader.read(m.Data); err != nil && c.isRead && !t.isListing() {
		return fmt.Errorf("a message of the topic %s: %w", message.Quote(c.Topic), err)
	}
	return nil
}

// addSample queues a value of the current message.
func (t *topics) addSample(signal int, value typed.Value) error {
	entry := t.current
	var err error
	entry.sample, err = t.sampler.Sample(signal, value)
	if err != nil {
		return err
	}
	return t.queue.add(entry)
}

// endError returns what ends the log: io.EOF, unless a signal is in a topic that cannot be read, or a
// required one is in none. Neither is known earlier, since a later topic could have had the signal.
func (t *topics) endError() error {
	for signal, found := range t.foundIn {
		for _, c := range t.channels {
			if c.unreadable == nil {
				continue
			}
			_, couldHave := c.pathOf(t.dotted[signal])
			if couldHave && (found == nil || found.Topic == c.Topic) {
				return binlog.Errorf(c.offset, "the topic %s cannot be read: %w", message.Quote(c.Topic), c.unreadable)
			}
		}
	}
	for signal, found := range t.foundIn {
		if found == nil && !t.signals[signal].Optional {
			return &trace.UnknownNameError{Name: t.signals[signal].Name, Known: t.names()}
		}
	}
	return io.EOF
}

// warnings returns the doubts about messages. That a topic cannot be read is one only in a listing.
func (t *topics) warnings() []string {
	warnings := t.sampler.Warnings()
	if t.cdr.overlong != nil {
		warnings = append(warnings, fmt.Sprintf("messages of the topic %s are longer than their definition says: "+
			"if it is of another version, their fields are misread", message.Quote(t.cdr.overlong.Topic)))
	}
	for _, c := range t.channels {
		if t.isListing() && c.unreadable != nil {
			warnings = append(warnings,
				fmt.Sprintf("the topic %s cannot be read: %v", message.Quote(c.Topic), c.unreadable))
		}
	}
	return warnings
}
