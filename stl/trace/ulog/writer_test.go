package ulog_test

import (
	"bytes"

	"github.com/tristl/tristl/stl/trace/internal/flightlog/flighttest"
	"github.com/tristl/tristl/stl/trace/ulog"
)

var (
	pack   = flighttest.Pack
	micros = flighttest.Micros
)

// A file is a ULog that a test writes. Each method returns a copy with one message more.
type file []byte

func newFile(beganSeconds float64) file {
	return pack("ULog\x01\x12\x35\x01", micros(beganSeconds))
}

func (f file) raw(values ...any) file { return append(f[:len(f):len(f)], pack(values...)...) }

func (f file) message(kind byte, values ...any) file {
	payload := pack(values...)
	return f.raw(uint16(len(payload)), kind, payload)
}

func (f file) flags(required uint64, appendedAt [3]uint64) file {
	return f.message('B', uint64(0), required, appendedAt)
}

func (f file) format(text string) file { return f.message('F', text) }

func (f file) subscribe(id uint16, name string, instance uint8) file {
	return f.message('A', instance, id, name)
}

func (f file) data(id uint16, seconds float64, values ...any) file {
	return f.message('D', id, micros(seconds), pack(values...))
}

// The IDs of the topics that twoTopics adds.
const (
	a = iota
	b
)

// twoTopics adds the topics a and b, which each have a byte called x.
func (f file) twoTopics() file {
	f = f.format("a:uint64_t timestamp;uint8_t x;").format("b:uint64_t timestamp;uint8_t x;")
	return f.subscribe(a, "a", 0).subscribe(b, "b", 0)
}

func (f file) x(id uint16, seconds float64, x uint8) file { return f.data(id, seconds, x) }

func (f file) open() flighttest.Source { return ulog.NewSource(bytes.NewReader(f)).(flighttest.Source) }
