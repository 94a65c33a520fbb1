// Package message defines what goes into the fleet and what comes out: the subjects, and the JSON.
package message

import (
	"encoding/json"
	"errors"
	"fmt"
	"hash/fnv"
	"strconv"
	"time"
	"unicode/utf8"
)

// The subjects of the inputs. A publisher ends each prefix with a device's key.
// The server replaces that key with the number of a partition.
const (
	ClockSubject  = "fleet.clock"
	SamplesPrefix = "fleet.samples."
	DevicesPrefix = "fleet.devices."
)

// MaxInputBytes bounds an input, and with it the name of a device.
const MaxInputBytes = 16 << 10

// KeyOf returns a key for a device. It is a hash, so that the name may be any text.
func KeyOf(device string) string {
	hash := fnv.New64a()
	hash.Write([]byte(device))
	return strconv.FormatUint(hash.Sum64(), 16)
}

// A Sample is what a device publishes.
type Sample struct {
	Device  string
	Time    time.Time
	Signals []Signal // If a name comes twice, the later one counts.
}

// A Signal is one field of a sample's signals. It may point into the data that was decoded.
type Signal struct {
	Name []byte
	// Value is left as JSON, so that a signal which the spec does not read may hold anything.
	Value json.RawMessage
}

// sampleJSON defines the JSON of a Sample.
type sampleJSON struct {
	Device  string                     `json:"device"`
	Time    time.Time                  `json:"time"`
	Signals map[string]json.RawMessage `json:"signals"`
}

// Decode replaces s with the sample in data. It reuses the slice of signals.
func (s *Sample) Decode(data []byte) error {
	isPlain := s.decodePlain(data)
	if !isPlain {
		if err := s.decodeAny(data); err != nil {
			return err
		}
	}
	if s.Device == "" || s.Time.IsZero() {
		return errors.New(`a sample needs a "device" and a "time"`)
	}
	return nil
}

// decodeAny uses package json. After an error it keeps what was decoded, so that the device can be named.
func (s *Sample) decodeAny(data []byte) error {
	var decoded sampleJSON
	err := decode(data, &decoded)
	*s = Sample{Device: decoded.Device, Time: decoded.Time, Signals: s.Signals[:0]}
	for name, value := range decoded.Signals {
		s.Signals = append(s.Signals, Signal{Name: []byte(name), Value: value})
	}
	return err
}

// An Action is what a Command asks for.
type Action string

// The actions.
const (
	Expect Action = "expect" // The device is to be watched, even if it never reports.
	Retire Action = "retire" // The device is to be watched no longer.
)

// A Command is what an operator publishes about a device.
type Command struct {
	Device string `json:"device"`
	Action Action `json:"action"`
	// By is when an expected device must have reported. If it is not given, the device has the grace.
	By time.Time `json:"by,omitzero"`
}

// Decode replaces c with the command in data.
func (c *Command) Decode(data []byte) error {
	*c = Command{}
	if err := decode(data, c); err != nil {
		return err
	}
	if c.Device == "" || (c.Action != Expect && c.Action != Retire) {
		return fmt.Errorf(`a command needs a "device", and an "action" that is %q or %q`, Expect, Retire)
	}
	return nil
}

func decode[T sampleJSON | Command](data []byte, into *T) error {
	// Package json would replace the bad bytes, and two names could become one.
	if !utf8.Valid(data) {
		return errors.New("the message is not UTF-8")
	}
	return json.Unmarshal(data, into)
}
