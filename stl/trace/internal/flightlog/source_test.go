package flightlog_test

import (
	"io"
	"testing"

	"github.com/tristl/tristl/stl/trace/internal/flightlog"
	"github.com/tristl/tristl/stl/trace/internal/flightlog/flighttest"
)

// A layout is just its fields.
type layout []flightlog.Field

func (l layout) FieldCount() int                    { return len(l) }
func (l layout) Fields() ([]flightlog.Field, error) { return l, nil }

// A oneTopic is the decoder of a log whose messages are all of the topic t.
type oneTopic struct {
	layout  layout
	seconds []float64
	bodies  [][]byte
	topic   *flightlog.Topic
}

func (d *oneTopic) ReadHeader(catalog *flightlog.Catalog) (began flightlog.Micros, err error) {
	d.topic, err = catalog.Add("t", "0", d.layout)
	return flightlog.NoStamp, err
}

func (d *oneTopic) Next(m *flightlog.Message) error {
	if len(d.bodies) == 0 {
		return io.EOF
	}
	*m = flightlog.Message{Topic: d.topic, Stamp: flightlog.Stamp(flighttest.Micros(d.seconds[0])), Body: d.bodies[0]}
	d.seconds = d.seconds[1:]
	d.bodies = d.bodies[1:]
	return nil
}

func (d *oneTopic) Warnings() []string { return nil }

var tx = []string{"t.x"}

func TestValues(t *testing.T) {
	x := func(kind flightlog.Type, size int) layout { return layout{{Name: "x", Type: kind, Size: size}} }
	for _, test := range []struct {
		layout        layout
		stored        any
		want, warning string
	}{
		{x(flightlog.Signed, 2), int16(-2), "-2", ""},
		{x(flightlog.Float, 2), uint16(0xC100), "-2.5", ""},
		{x(flightlog.Float, 8), 1e300, "1e+300", ""},
		{x(flightlog.Unsigned, 8), uint64(1<<53 - 1), "9.007199254740991e+15", ""},
		{x(flightlog.Unsigned, 8), uint64(1<<53 + 1), "9.007199254740992e+15", `"t.x" has integers with more digits`},
		{x(flightlog.Signed, 8), int64(-1<<53 - 1), "-9.007199254740992e+15", "each is rounded"},
		{x(flightlog.Text, 4), "ok\x00?", `"ok"`, ""},
		{x(flightlog.Text, 4), "N/A\x00", "missing", ""},
		{layout{{Name: "x", Size: 2, Divisor: 100}}, uint16(7), "0.07", ""},
		{layout{{Name: "x", Size: 1}, {Name: "x", Offset: 1, Size: 1}}, []byte{1, 2}, "2", `several fields are called "t.x"`},
	} {
		decoder := &oneTopic{layout: test.layout, seconds: []float64{1}, bodies: [][]byte{flighttest.Pack(test.stored)}}
		flighttest.Expect(t, flightlog.NewSource(decoder), tx, "1s "+test.want+"; 1s end", test.warning)
	}
}

func TestAStampThatCannotBeRightIsMovedWithAWarning(t *testing.T) {
	for warning, stamp := range map[string]float64{"out of order": 4.5, "far ahead": 900, "timestamp of 0": 0} {
		decoder := &oneTopic{
			layout:  layout{{Name: "x", Size: 1}},
			seconds: []float64{4, 5, stamp, 6},
			bodies:  [][]byte{{1}, {2}, {3}, {4}},
		}
		flighttest.Expect(t, flightlog.NewSource(decoder), tx, "4s 1; 5s 2; 5s 3; 6s 4; 6s end", warning)
	}
}
