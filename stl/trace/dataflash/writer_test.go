package dataflash_test

import (
	"bytes"
	"strings"

	"github.com/tristl/tristl/stl/trace/dataflash"
	"github.com/tristl/tristl/stl/trace/internal/flightlog/flighttest"
)

var micros = flighttest.Micros

// A file is a DataFlash log that a test writes. Each method returns a copy with more at its end.
type file []byte

func (f file) raw(values ...any) file {
	return append(f[:len(f):len(f)], flighttest.Pack(values...)...)
}

func (f file) message(id uint8, values ...any) file { return f.raw("\xA3\x95", id).raw(values...) }

func padded(text string, size int) string { return text + strings.Repeat("\x00", size-len(text)) }

func (f file) define(id, bodySize uint8, name, letters, labels string) file {
	return f.message(0x80, id, bodySize+3, padded(name, 4), padded(letters, 16), padded(labels, 64))
}

// units adds a FMTU message for the type 1, after the definition of FMTU.
func (f file) units(letters string) file {
	f = f.define(99, 41, "FMTU", "QBNN", "TimeUS,FmtType,UnitIds,MultIds")
	return f.message(99, micros(1), uint8(1), padded(letters, 16), padded("", 16))
}

func (f file) open() flighttest.Source {
	return dataflash.NewSource(bytes.NewReader(f)).(flighttest.Source)
}
