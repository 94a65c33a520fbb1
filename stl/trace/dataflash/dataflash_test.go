package dataflash_test

import (
	"bytes"
	"errors"
	"testing"
	"testing/iotest"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/dataflash"
	"github.com/tristl/tristl/stl/trace/internal/flightlog/flighttest"
)

var ax = []string{"A.X"}

// oneSample returns a log in which the byte A.X is 1 at 1 s.
func oneSample() file {
	return file{}.define(1, 9, "A", "QB", "TimeUS,X").message(1, micros(1), uint8(1))
}

func TestEveryTypeOfColumn(t *testing.T) {
	tests := []struct {
		letter string
		stored any
		want   string
	}{
		{"b", int8(-1), "-1"},
		{"h", int16(-2), "-2"},
		{"i", int32(-3), "-3"},
		{"q", int64(-4), "-4"},
		{"B", uint8(255), "255"},
		{"H", uint16(65535), "65535"},
		{"I", uint32(1 << 31), "2.147483648e+09"},
		{"Q", uint64(1 << 40), "1.099511627776e+12"},
		{"M", uint8(200), "200"},
		{"g", uint16(0xC100), "-2.5"},
		{"g", uint16(1), "5.960464477539063e-08"},
		{"g", uint16(0x7C00), "+Inf"},
		{"g", uint16(0x7E00), "missing"},
		{"f", float32(4.9), "4.9"},
		{"d", 0.1, "0.1"},
		{"c", int16(-57), "-0.57"},
		{"C", uint16(35999), "359.99"},
		{"e", int32(-115), "-1.15"},
		{"E", uint32(4e9), "4e+07"},
		{"L", int32(-351332423), "-35.1332423"},
		{"n", "full", `"full"`},
		{"N", padded("ok\x00x", 16), `"ok"`},
		{"Z", padded("caf\xE9", 64), `"café"`},
	}
	for _, test := range tests {
		size := uint8(8 + len(flighttest.Pack(test.stored)))
		f := file{}.define(1, size, "A", "Q"+test.letter, "TimeUS,X").message(1, micros(1), test.stored)
		flighttest.Expect(t, f.open(), ax, "1s "+test.want+"; 1s end", "")
	}

	huge := file{}.define(1, 16, "A", "QQ", "TimeUS,X").message(1, micros(1), uint64(1<<63))
	flighttest.Expect(t, huge.open(), ax, "1s 9.223372036854776e+18; 1s end", "each is rounded")

	f := file{}.define(1, 73, "A", "QaB", "TimeUS,X,Y").message(1, micros(1), [32]int16{0: 5, 31: -6}, uint8(7))
	flighttest.Expect(t, f.open(), []string{"A.X[0]", "A.X[31]", "A.Y"}, "1s 5 -6 7; 1s end", "")
}

// twoIMUs adds a sample of each of two instances of the type 1.
func (f file) twoIMUs() file {
	return f.message(1, micros(1), uint8(0), uint8(10)).message(1, micros(2), uint8(1), uint8(11))
}

func TestInstances(t *testing.T) {
	names := []string{"IMU.X", "IMU[0].X", "IMU[1].X"}
	const want = "1s 10 10; 2s 11; 2s end"
	usual := file{}.define(1, 10, "IMU", "QBB", "TimeUS,I,X")
	unusual := file{}.define(1, 10, "IMU", "QBB", "TimeUS,Unit,X")
	flighttest.Expect(t, unusual.units("s#-").twoIMUs().open(), names, want, "")
	flighttest.Expect(t, usual.twoIMUs().units("s#-").open(), names, want, "")
	flighttest.Expect(t, usual.units("s--").twoIMUs().open(), names[:1], "1s 10; 2s 11; 2s end", "")

	late := unusual.twoIMUs().units("s#-")
	for _, name := range names {
		flighttest.ExpectError(t, late.twoIMUs().open(), []string{name}, len(late)-44, "only after messages of it")
	}
	flighttest.Expect(t, late.open(), nil, "2s end", "")

	named := file{}.define(1, 13, "NVF", "QnB", "TimeUS,Name,X").units("s#-")
	named = named.message(1, micros(1), "rpm\x00", uint8(5)).message(1, micros(2), "fuel", uint8(6))
	flighttest.Expect(t, named.open(), []string{"NVF[rpm].X"}, "1s 5; 2s end", "")
}

func TestOldLogs(t *testing.T) {
	const timeOfWeek = uint32(400_000_000)
	f := file{}.define(1, 4, "ATT", "I", "TimeMS").define(2, 1, "EV", "B", "Id")
	f = f.define(3, 9, "GPS", "BII", "Status,TimeMS,T").define(4, 5, "GPS2", "BI", "Status,TimeMS")
	f = f.message(2, uint8(10)).message(1, uint32(70000)).message(3, uint8(3), timeOfWeek, uint32(70100))
	f = f.message(1, uint32(70200)).message(2, uint8(11)).message(4, uint8(2), timeOfWeek)
	names := []string{"EV.Id", "GPS.Status", "GPS2.Status"}
	flighttest.Expect(t, f.open(), names, "70s 10; 70.1s 3; 70.2s 11; 70.2s 2; 70.2s end", "")

	noTimes := file{}.define(2, 1, "EV", "B", "Id").message(2, uint8(10))
	if _, err := flighttest.Read(noTimes.open(), "EV.Id"); !errors.Is(err, trace.ErrNoRecords) {
		t.Errorf("a log with no times gives the error %v", err)
	}
}

func TestATypeMayBeDefinedAnew(t *testing.T) {
	f := oneSample().define(1, 11, "A", "QBh", "TimeUS,Y,X").message(1, micros(2), uint8(0), int16(-2))
	flighttest.Expect(t, f.open(), ax, "1s 1; 2s -2; 2s end", "")
}

func TestOpenKnowsTheFormatAndNeedsNoSeeking(t *testing.T) {
	source := trace.Open(iotest.OneByteReader(bytes.NewReader(oneSample())), []trace.Format{dataflash.Format})
	flighttest.Expect(t, source.(flighttest.Source), ax, "1s 1; 1s end", "")
}

// flight returns a log with two IMUs at 400 Hz.
func flight(seconds int) file {
	f := file{}.define(1, 37, "IMU", "QBffffffn", "TimeUS,I,GyrX,GyrY,GyrZ,AccX,AccY,AccZ,State")
	for i := range 800 * seconds {
		values := [6]float32{5: -9.8 + 1/float32(i+1)}
		f = append(f, file{}.message(1, micros(1+float64(i)/800), uint8(i%2), values, "good")...)
	}
	return f
}

func TestAllocationsDoNotGrowWithTheLog(t *testing.T) {
	allocations := func(f file) float64 {
		return testing.AllocsPerRun(3, func() { flighttest.Drain(t, f.open(), "IMU[1].AccZ", "IMU.State") })
	}
	short := allocations(flight(1))
	long := allocations(flight(10))
	if long > short {
		t.Errorf("a log takes %v allocations, and one ten times as long takes %v", short, long)
	}
}

func BenchmarkOneTopic(b *testing.B) {
	f := flight(100)
	b.SetBytes(int64(len(f)))
	b.ResetTimer()
	for range b.N {
		flighttest.Drain(b, f.open(), "IMU[1].AccZ")
	}
}
