package ulog_test

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/flightlog/flighttest"
	"github.com/tristl/tristl/stl/trace/ulog"
)

var ax = []string{"a.x"}

func TestEveryBasicType(t *testing.T) {
	f := newFile(1).format("t:uint64_t timestamp;int8_t a;int16_t b;int32_t c;int64_t d;uint8_t e;uint16_t f;"+
		"uint32_t g;float[2] h;double i;bool j;char[4] k;char[2] l;char m;").subscribe(0, "t", 0)
	f = f.data(0, 1.5, int8(-1), int16(-2), int32(-3), int64(-4), uint8(255), uint16(65535), uint32(1<<31),
		[]float32{0.1, float32(math.NaN())}, 0.3, true, "ok\x00x", "no", "A")
	names := []string{"t.a", "t.b", "t.c", "t.d", "t.e", "t.f", "t.g", "t.h[0]", "t.h[1]", "t.i", "t.j", "t.k", "t.l", "t.m"}
	want := `1.5s -1 -2 -3 -4 255 65535 2.147483648e+09 0.1 missing 0.3 1 "ok" "no" 65; 1.5s end`
	flighttest.Expect(t, f.open(), names, want, "")
}

// nested has a type that is used before it is defined, and padding inside it and at the end.
func nested() file {
	f := newFile(1).format("status:uint64_t timestamp;esc[2] esc;uint8_t count;uint8_t[3] _padding0;")
	f = f.format("esc:int16_t rpm;uint8_t[2] _padding0;").subscribe(0, "status", 0).subscribe(1, "status", 1)
	f = f.data(0, 1, []int16{10, -1, 11, -1}, uint8(2))
	return f.data(1, 2, []int16{20, -1, 21, -1}, uint8(3), "pad")
}

func TestNestedTypesAndInstances(t *testing.T) {
	names := []string{"status.esc[1].rpm", "status[0].count", "status[1].esc[0].rpm", "status.count"}
	source := nested().open()
	flighttest.Expect(t, source, names, "1s 11 2 2; 2s 20; 2s end", "")

	want := []string{
		"status.timestamp", "status.esc[0].rpm", "status.esc[1].rpm", "status.count",
		"status[1].timestamp", "status[1].esc[0].rpm", "status[1].esc[1].rpm", "status[1].count",
	}
	if !slices.Equal(source.Names(), want) || !source.Complete() {
		t.Errorf("the names are %q, and Complete is %v", source.Names(), source.Complete())
	}
}

func TestUnknownNames(t *testing.T) {
	for _, name := range []string{"status.cont", "status[2].count", "status.esc[2].rpm", "status._padding0[0]", "status"} {
		_, err := flighttest.Read(nested().open(), name)
		var unknown *trace.UnknownNameError
		if !errors.As(err, &unknown) || unknown.Name != name || len(unknown.Known) != 8 {
			t.Errorf("%s: got the error %v", name, err)
		}
	}

	source := nested().open()
	if _, err := source.Start(trace.Query{Signals: []trace.Signal{{Name: "gps.z", Optional: true}}}); err != nil {
		t.Fatal(err)
	}
	if record, err := source.Next(); err != nil || len(record.Samples) != 0 {
		t.Errorf("an optional signal gives %v, %v", record, err)
	}
}

func TestOpenKnowsTheFormatAndNeedsNoSeeking(t *testing.T) {
	source := trace.Open(iotest.OneByteReader(bytes.NewReader(nested())), []trace.Format{ulog.Format})
	flighttest.Expect(t, source.(flighttest.Source), []string{"status[1].count"}, "2s 3; 2s end", "")
}

func TestMessagesThatAreNoData(t *testing.T) {
	f := newFile(1).twoTopics().x(a, 1, 1).message('L', "6", uint64(5e6), "text")
	f = f.message('S', "\x2F\x73\x13\x20\x25\x0C\xBB\x12")
	const want = "1s 1; 2s 2; 2s end"
	flighttest.Expect(t, f.x(a, 2, 2).open(), ax, want, "")
	dropouts := f.message('O', uint16(30)).message('O', uint16(12))
	flighttest.Expect(t, dropouts.x(a, 2, 2).open(), ax, want, "for 42 ms, in 2 dropouts")
	flighttest.Expect(t, f.message('Z', "new").x(a, 2, 2).open(), ax, want, "1 message of an unknown kind")
}

func TestAppendedData(t *testing.T) {
	body := func(appendedAt int) file {
		return newFile(1).flags(1, [3]uint64{uint64(appendedAt)}).twoTopics().x(a, 1, 1)
	}
	whole := len(body(0))
	flighttest.Expect(t, body(whole).x(a, 3, 3).open(), ax, "1s 1; 3s 3; 3s end", "")
	flighttest.Expect(t, body(whole+99).open(), ax, "1s 1; 1s end", "cut short")
	for cut := whole + 1; cut < len(body(0).x(a, 2, 2)); cut++ {
		f := body(cut).x(a, 2, 2)[:cut].x(a, 3, 3)
		flighttest.Expect(t, f.open(), ax, "1s 1; 3s 3; 3s end", "cut short")
	}
}

func TestALogCutShortIsReadAsFarAsItGoes(t *testing.T) {
	whole := newFile(1).twoTopics().x(a, 1, 1)
	longer := whole.x(a, 2, 2)
	for cut := len(whole) + 1; cut < len(longer); cut++ {
		flighttest.Expect(t, longer[:cut].open(), ax, "1s 1; 1s end", "cut short, in the record at offset 112")
	}
	for _, filler := range []byte{0x00, 0xFF} {
		flighttest.Expect(t, whole.raw(bytes.Repeat([]byte{filler}, 1e5)).open(), ax, "1s 1; 1s end", "cut short")
	}
	for cut := range len(whole) {
		if _, err := flighttest.Read(whole[:cut].open(), ax...); err == nil {
			t.Errorf("the first %d bytes have no sample, and give no error", cut)
		}
	}
}
