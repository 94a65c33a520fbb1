package dataflash

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/tristl/tristl/stl/trace/internal/flightlog"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

// One type of message may serve several sensors, which are its instances. A column says which sent a message.

// instanceLabels are the names that ArduPilot gives that column.
var instanceLabels = []string{"I", "C", "IMU", "Inst", "Instance", "chan"}

// guessInstanceColumn goes by the name of the column after the time. It is FMTU that says
// for certain, but some versions of ArduPilot log their first samples before that.
func (t *messageType) guessInstanceColumn() {
	byteFollowsTime := len(t.columns) > 1 && t.columns[0].Name == "TimeUS" && t.letters[1] == 'B'
	if byteFollowsTime && slices.Contains(instanceLabels, t.columns[1].Name) {
		t.instance = &t.columns[1]
	}
}

// setInstanceColumn takes the index of the instance column from FMTU, or -1 if there is none.
func (t *messageType) setInstanceColumn(index int, catalog *flightlog.Catalog) error {
	var column *flightlog.Field
	if 0 <= index && index < len(t.columns) && t.letters[index] != arrayLetter {
		column = &t.columns[index]
	}
	if column == t.instance {
		return nil
	}
	if len(t.topics) > 0 && catalog.Asks(t.name) {
		// Samples may have been given to the wrong instance, and cannot be taken back.
		return fmt.Errorf("the log says which column is the instance of %s only after messages of it",
			message.Quote(t.name))
	}
	t.instance = column
	clear(t.topics)
	return nil
}

// topicOf returns the topic of a message, which it adds to the catalog if it is new.
func (t *messageType) topicOf(body []byte, catalog *flightlog.Catalog) (*flightlog.Topic, error) {
	var key []byte
	if t.instance != nil {
		key = t.instance.Bytes(body)
		if t.instance.Type == flightlog.Text {
			key = flightlog.BeforeNUL(key)
		}
	}
	if topic, ok := t.topics[string(key)]; ok {
		return topic, nil
	}

	instance := "0"
	if t.instance != nil && t.instance.Type == flightlog.Text {
		instance = string(key)
	} else if t.instance != nil {
		instance = strconv.FormatFloat(t.instance.Number(body), 'f', -1, 64)
	}
	topic, err := catalog.Add(t.name, instance, t)
	t.topics[string(key)] = topic
	return topic, err
}
