package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"time"
	"unicode/utf8"
)

// maxSampleBytes bounds a sample, and with it the name of a device.
const maxSampleBytes = 16 << 10

// An input is a message of the input stream. Every replay sees the same, its time of arrival too.
type input struct {
	seq     uint64
	arrived time.Time
	isClock bool
	data    []byte
}

// A sample is what a device publishes.
type sample struct {
	Device  string           `json:"device"`
	Time    time.Time        `json:"time"`
	Signals map[string]value `json:"signals"`
}

// An alarm says that a device has begun to break a requirement.
type alarm struct {
	Device      string    `json:"device"`
	Requirement string    `json:"requirement"`
	From        time.Time `json:"from"`
	To          time.Time `json:"to"`
	KnownAt     time.Time `json:"known_at"`
}

// An aside says that an input was not used. The input itself stays in its stream.
type aside struct {
	Seq    uint64 `json:"seq"`
	Reason reason `json:"reason"`
	Device string `json:"device,omitempty"`
	Detail string `json:"detail"`
}

type reason string

const (
	malformed      reason = "malformed"
	tooLarge       reason = "too_large"
	tooLate        reason = "late"
	tooEarly       reason = "future"
	tooManyDevices reason = "too_many_devices"
)

var reasons = []reason{malformed, tooLarge, tooLate, tooEarly, tooManyDevices}

func decodeSample(data []byte) (sample, error) {
	var s sample
	if !utf8.Valid(data) { // json would mend it, and two names could become one
		return s, errors.New("the message is not UTF-8")
	}
	if err := json.Unmarshal(data, &s); err != nil {
		return s, err
	}
	if s.Device == "" || s.Time.IsZero() {
		return s, errors.New(`a sample needs a "device" and a "time"`)
	}
	return s, nil
}

// A value is left as JSON until the spec asks for it, so a signal that it does not read may hold anything.
type value = json.RawMessage

// A reading is the value of one signal. NaN and "" both say that it is missing.
type reading struct {
	signal string
	isText bool
	text   string
	number float64
}

func (s signalKind) read(v value) (r reading, err error) {
	r = reading{signal: s.name, isText: v[0] == '"' || v[0] == 'n' && !s.takesNumber}
	switch {
	case r.isText && s.takesText:
		r.text, err = textOf(v)
	case r.isText || !s.takesNumber:
		err = errors.ErrUnsupported
	case v[0] == 'n':
		r.number = math.NaN()
	case v[0] == 't':
		r.number = 1
	case v[0] != 'f':
		r.number, err = strconv.ParseFloat(string(v), 64)
	}
	if err != nil {
		return r, fmt.Errorf("signal %q cannot be %.40s", s.name, v)
	}
	return r, nil
}

func textOf(v value) (string, error) {
	if v[0] == '"' && bytes.IndexByte(v, '\\') < 0 {
		return string(v[1 : len(v)-1]), nil
	}
	var text string
	err := json.Unmarshal(v, &text)
	return text, err
}
