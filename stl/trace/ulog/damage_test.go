package ulog_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tristl/tristl/stl/trace/internal/flightlog/flighttest"
	"github.com/tristl/tristl/stl/trace/ulog"
)

func TestDamageIsAnErrorWithItsOffset(t *testing.T) {
	good := newFile(1).twoTopics().x(a, 1, 1)
	tests := []struct {
		cause string
		log   file
	}{
		{"0x07 is no kind of message", good.message(7, "x")},
		{"0x00 is no kind of message", good.raw(make([]byte, 512))},
		{"no topic has the ID 9", good.x(9, 2, 2)},
		{"has no ID", good.message('D', "x")},
		{`"b" has 8 bytes, and its format has 9`, good.data(b, 2)},
		{`"b" has 10 bytes`, good.data(b, 2, "xx")},
		{`"a" has 59998 bytes`, good.raw(uint16(60000), "D", uint16(a))},
		{"runs over the messages after it", good.raw(uint16(60000), "L")},
		{"marked as the unknown kind 'E'", good.message('E', uint16(a), micros(2), "x")},
		{"wrong bytes", good.message('S', "12345678")},
		{"another ULog starts here", good.raw([]byte(flight(1)))},
		{"no duration", good.message('O')},
		{"two topics have the ID 0", good.subscribe(a, "b", 0)},
		{"has no name", good.subscribe(5, "", 0)},
		{`the type "c" is not defined`, good.subscribe(5, "c", 0)},
		{"is no format", good.format("c")},
		{"differs from that at offset 16", good.format("a:uint64_t timestamp;int8_t x;")},
		{"flags are out of place", good.flags(0, [3]uint64{})},
	}
	for _, test := range tests {
		flighttest.ExpectError(t, test.log.x(a, 3, 3).open(), ax, len(good), test.cause)
	}
}

func TestBadHeaders(t *testing.T) {
	flighttest.ExpectError(t, file("time,speed\n0,1\n1,2\n").open(), ax, 0, "does not start as a ULog")
	flighttest.ExpectError(t, newFile(1)[:9].open(), ax, 9, "inside the header")
	flighttest.ExpectError(t, newFile(1).flags(2, [3]uint64{}).open(), ax, 16, "does not know")
	flighttest.ExpectError(t, newFile(1).flags(1, [3]uint64{900, 800}).open(), ax, 16, "out of order")
}

func TestBadTypes(t *testing.T) {
	deep := []string{"t:t0 x;", "t40:bool x;"}
	for i := range 40 {
		deep = append(deep, fmt.Sprintf("t%d:t%d x;", i, i+1))
	}
	tests := map[string][]string{
		`"t", defined at offset 16, contains itself`: {"t:uint64_t timestamp;u[2] x;", "u:t y;"},
		"nest more than 32 deep":                     deep,
		"larger than a message can be":               {"t:u[60000] x;", "u:bool[60000] y;"},
		"not from 1 to 65535":                        {"t:float[4000000000] x;"},
		"a field with no name":                       {"t:float;"},
		"has no fields":                              {"t:"},
		"longer than 256 bytes":                      {"t:bool " + strings.Repeat("x", 300)},
	}
	for cause, formats := range tests {
		f := newFile(1)
		for _, format := range formats {
			f = f.format(format)
		}
		flighttest.ExpectError(t, f.subscribe(0, "t", 0).open(), nil, len(f), cause)
	}
}

func TestTooManySignals(t *testing.T) {
	f := newFile(1).format("t:uint64_t timestamp;bool[60000] x;")
	for id := range uint16(4) {
		f = f.subscribe(id, "t", uint8(id)).data(id, 1, make([]byte, 60000))
	}
	f = f.subscribe(4, "t", 4)
	flighttest.ExpectError(t, f.data(4, 1, make([]byte, 60000)).open(), nil, len(f), "more than 262144 signals")
}

func TestATopicWithNoTimestampIsAnErrorOnlyIfItIsRead(t *testing.T) {
	f := newFile(1).twoTopics().x(a, 1, 1).format("c:uint8_t x;").subscribe(2, "c", 0)
	whole := f.message('D', uint16(2), "x")
	flighttest.Expect(t, whole.open(), ax, "1s 1; 1s end", "")
	flighttest.ExpectError(t, whole.open(), []string{"c.x"}, len(f), "has no timestamp")
}

func TestAFailedReadIsNoEnd(t *testing.T) {
	f := newFile(1).twoTopics().x(a, 1, 1)
	r := io.MultiReader(bytes.NewReader(f), iotest.ErrReader(errors.New("the disk failed")))
	flighttest.ExpectError(t, ulog.NewSource(r), ax, len(f), "the disk failed")
}

func FuzzSource(f *testing.F) {
	f.Add([]byte(nested()))
	f.Add([]byte(newFile(20).flags(1, [3]uint64{160}).twoTopics().x(a, 0, 1).x(b, 900, 2).x(a, 21, 3).x(a, 2, 4)))
	f.Add([]byte(newFile(1).format("t:uint64_t timestamp;char[2] s;float f;").subscribe(0, "t", 0).
		data(0, 1, "ab", float32(1)).message('O', uint16(3))))
	f.Fuzz(func(t *testing.T, log []byte) {
		flighttest.CheckPromises(t, func() flighttest.Source { return file(log).open() })
	})
}
