package dataflash_test

import (
	"testing"

	"github.com/tristl/tristl/stl/trace/internal/flightlog/flighttest"
)

func TestALogCutShortIsReadAsFarAsItGoes(t *testing.T) {
	whole := oneSample()
	longer := whole.message(1, micros(2), uint8(2))
	for cut := len(whole) + 1; cut < len(longer); cut++ {
		flighttest.Expect(t, longer[:cut].open(), ax, "1s 1; 1s end", "cut short, in the record at offset 101")
	}
	flighttest.Expect(t, whole.raw(padded("", 4096)).open(), ax, "1s 1; 1s end", "cut short")
	for cut := range len(whole) {
		if _, err := flighttest.Read(whole[:cut].open(), ax...); err == nil {
			t.Errorf("the first %d bytes have no sample, and give no error", cut)
		}
	}
}

func TestDamageIsAnErrorWithItsOffset(t *testing.T) {
	good := oneSample().define(2, 72, "MSG", "QZ", "TimeUS,Message")
	tests := []struct {
		cause string
		log   file
	}{
		{"no message starts here", good.raw("x")},
		{"no message starts here", good.raw(padded("", 200))},
		{"no type of message has the ID 7", good.message(7)},
		{"runs over the messages after it", good.message(2, micros(2), uint8(2))},
		{`"B" cannot have 2 bytes`, good.define(3, 255, "B", "", "")},
		{`"FMT" cannot have 13 bytes`, good.define(0x80, 10, "FMT", "", "")},
	}
	for _, test := range tests {
		flighttest.ExpectError(t, test.log.message(1, micros(3), uint8(3)).open(), ax, len(good), test.cause)
	}
	flighttest.ExpectError(t, file("time,speed\n").open(), ax, 0, "does not start as a DataFlash log")
}

func TestATypeThatCannotBeDecodedIsAnErrorOnlyIfItIsRead(t *testing.T) {
	for letters, cause := range map[string]string{"Q?": "unknown type '?'", "Qf": "take 12 bytes"} {
		f := oneSample().define(2, 9, "B", letters, "TimeUS,X")
		whole := f.message(2, micros(1), "x")
		flighttest.Expect(t, whole.open(), ax, "1s 1; 1s end", "")
		flighttest.ExpectError(t, whole.open(), []string{"B.X"}, len(f), cause)
	}
}

func FuzzSource(f *testing.F) {
	f.Add([]byte(oneSample().message(1, micros(900), uint8(2)).message(1, micros(0), uint8(3))))
	f.Add([]byte(file{}.define(1, 10, "IMU", "QBB", "TimeUS,I,X").units("s#-").twoIMUs()))
	f.Add([]byte(file{}.define(1, 74, "GPS", "Inag", "T,X,Y,Z").message(1, padded("abcdefg", 74))))
	f.Fuzz(func(t *testing.T, log []byte) {
		flighttest.CheckPromises(t, func() flighttest.Source { return file(log).open() })
	})
}
