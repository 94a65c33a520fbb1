package ulog_test

import (
	"testing"

	"github.com/tristl/tristl/stl/trace/internal/flightlog/flighttest"
)

func TestTimes(t *testing.T) {
	f := newFile(20).twoTopics()
	tests := []struct {
		name          string
		log           file
		want, warning string
	}{
		{"topics out of step", f.x(b, 25, 0).x(a, 21, 1).x(a, 22, 2), "21s 1; 22s 2; 25s end", ""},
		{"just before the start", f.x(a, 19.9, 1).x(b, 21, 0), "19.9s 1; 21s end", ""},
		{"long before the start", f.x(b, 21, 0).x(a, 2, 1).x(a, 22, 2), "20s 1; 22s 2; 22s end", "before logging began"},
		{"never set", f.x(a, 0, 1).x(b, 21, 0).x(a, 0, 2), "20s 1; 21s 2; 21s end", "2 messages with a timestamp of 0"},
		{"set only once", f.x(a, 2, 1).x(b, 21, 0).x(a, 2, 2), "20s 1; 21s 2; 21s end", "not kept up"},
		{"a true 0", newFile(0).twoTopics().x(b, 5, 0).x(a, 0, 1).x(a, 2, 2), "0s 1; 2s 2; 5s end", ""},
		{"far ahead", f.x(b, 21, 0).x(a, 1194, 1).x(b, 22, 0), "21s 1; 22s end", "stamped 1194 s, at offset 112"},
		{"far ahead and not read", f.x(b, 1194, 0).x(a, 21, 1), "21s 1; 21s end", ""},
		{"past any clock", f.x(a, 21, 1).x(a, 1e13, 2), "21s 1; 21s 2; 21s end", "far ahead"},
		{
			"on a clock of its own", f.x(b, 1e9, 0).x(b, 1e9+1, 0).x(a, 21, 1).x(b, 1e9+2, 0).x(a, 22, 2),
			"21s 1; 22s 2; 22s end", "",
		},
		{"a pause", f.x(a, 21, 1).x(a, 900, 2).x(b, 900, 0).x(a, 901, 3), "21s 1; 900s 2; 901s 3; 901s end", ""},
		{"a pause before the last", f.x(b, 21, 0).x(a, 900, 1), "900s 1; 900s end", ""},
		{"a wrong header", newFile(1e9).twoTopics().x(a, 1, 1).x(a, 2, 2), "1s 1; 2s 2; 2s end", ""},
		{"one step back", f.x(a, 25, 1).x(a, 22, 2).x(a, 26, 3), "25s 1; 25s 2; 26s 3; 26s end", "1 message out of order"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) { flighttest.Expect(t, test.log.open(), ax, test.want, test.warning) })
	}
}

func TestTimeThatStartsAgainIsAnError(t *testing.T) {
	for _, again := range []float64{2, 22} {
		f := newFile(20).twoTopics().x(a, 21, 1).x(a, 40, 2).x(a, again, 3)
		flighttest.ExpectError(t, f.x(a, again+1, 4).open(), ax, len(f), `the time of "a" runs backwards`)
	}
}

// Every stamp here is far ahead, so the source always looks ahead, and its buffers are reused many times.
func TestLookingAheadLosesNoSample(t *testing.T) {
	f := newFile(0).twoTopics()
	const count = 6000
	for i := range count {
		f = append(f, file{}.x(a, float64(100*(i+1)), uint8(i))...)
	}
	source := f.open()
	if _, err := source.Start(flighttest.Query(ax...)); err != nil {
		t.Fatal(err)
	}
	for i := range count {
		record, err := source.Next()
		if err != nil || record.Time.Unix() != int64(100*(i+1)) || record.Samples[0].Number != float64(i%256) {
			t.Fatalf("record %d is %v, with the error %v", i, record, err)
		}
	}
}
