package flightlog

import (
	"fmt"
	"strings"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

// A Layout says where the fields of a topic lie in its messages.
type Layout interface {
	// FieldCount returns the length of Fields, without the cost of making it.
	FieldCount() int

	// Fields returns the fields, or an error if they cannot be decoded. The count is within [binlog.MaxNames].
	Fields() ([]Field, error)
}

// A Catalog has the topics that a log has shown so far, and matches them with the signals of a query.
type Catalog struct {
	signals   []trace.Signal
	signalsOf map[string][]int // It has the indexes of the signals that name each topic.

	topics     []*Topic
	byName     map[string][]*Topic // There are several if the log has defined a topic anew.
	fieldCount int

	ambiguousName string // It is that of the first signal that names several fields of one topic.
}

func (c *Catalog) setQuery(signals []trace.Signal) {
	c.signals = signals
	c.signalsOf = map[string][]int{}
	c.byName = map[string][]*Topic{}
	for i, signal := range signals {
		topic, _ := splitName(signal.Name)
		c.signalsOf[topic] = append(c.signalsOf[topic], i)
	}
}

// splitName splits the name of a signal into those of its topic and its field. It leaves out an instance of 0.
func splitName(name string) (topic, field string) {
	topic, field, _ = strings.Cut(name, ".")
	return strings.TrimSuffix(topic, "[0]"), field
}

// Add adds a topic. The instance tells apart those of one name, and is "0" for the first or only one.
func (c *Catalog) Add(name, instance string, layout Layout) (*Topic, error) {
	c.fieldCount += max(layout.FieldCount(), 1) // A topic with no fields takes memory too.
	if c.fieldCount > binlog.MaxNames {
		return nil, fmt.Errorf("the log has more than %d signals", binlog.MaxNames)
	}
	// A dot would seem to end the name of the topic.
	name = strings.ReplaceAll(name+"["+instance+"]", ".", "_")
	name = strings.TrimSuffix(name, "[0]")
	if strings.HasSuffix(name, "[0]") { // No signal could name it, since splitName would cut that off too.
		return nil, fmt.Errorf("%s is no name for a topic", message.Quote(name))
	}

	topic := &Topic{name: name, layout: layout, timeline: &timeline{}}
	if earlier := c.byName[name]; len(earlier) > 0 {
		topic.timeline = earlier[0].timeline // Its signals are the same, and so must stay in order.
	}
	c.topics = append(c.topics, topic)
	c.byName[name] = append(c.byName[name], topic)

	for _, i := range c.signalsOf[name] {
		if err := c.bind(topic, i); err != nil {
			return nil, fmt.Errorf("%s cannot be decoded: %w", message.Quote(name), err)
		}
	}
	return topic, nil
}

// bind makes a topic give samples of the i-th signal, if it has the field that the signal names.
func (c *Catalog) bind(topic *Topic, i int) error {
	signal := c.signals[i]
	_, name := splitName(signal.Name)
	fields, err := topic.fieldsCalled(name)
	if err != nil || len(fields) == 0 {
		return err
	}
	if len(fields) > 1 && c.ambiguousName == "" {
		c.ambiguousName = signal.Name
	}
	topic.bind(i, signal.As, fields[len(fields)-1])
	return nil
}

// warnings returns a sentence if a signal could have meant several fields.
func (c *Catalog) warnings() []string {
	if c.ambiguousName == "" {
		return nil
	}
	return []string{fmt.Sprintf("several fields are called %s: only the last is read", message.Quote(c.ambiguousName))}
}

// Asks reports whether the query names any instance of a topic.
func (c *Catalog) Asks(name string) bool {
	for asked := range c.signalsOf {
		if asked == name || strings.HasPrefix(asked, name+"[") {
			return true
		}
	}
	return false
}

// names returns the name of each signal once. A topic that cannot be decoded has none.
func (c *Catalog) names() []string {
	var names []string
	seen := map[string]bool{}
	for _, topic := range c.topics {
		fields, _ := topic.layout.Fields()
		for _, field := range fields {
			name := topic.name + "." + field.Name
			if !seen[name] {
				seen[name] = true
				names = append(names, name)
			}
		}
	}
	return names
}

// has reports whether some topic so far has the field that a name stands for.
func (c *Catalog) has(name string) bool {
	topicName, fieldName := splitName(name)
	for _, topic := range c.byName[topicName] {
		if fields, _ := topic.fieldsCalled(fieldName); len(fields) > 0 {
			return true
		}
	}
	return false
}

// checkSignals returns an error for the first signal that the log must have and does not.
func (c *Catalog) checkSignals() error {
	for _, signal := range c.signals {
		if !signal.Optional && !c.has(signal.Name) {
			return &trace.UnknownNameError{Name: signal.Name, Known: c.names()}
		}
	}
	return nil
}
