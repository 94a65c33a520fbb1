package mcap_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"github.com/pierrec/lz4/v4"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/mcap"
)

// record writes a record. A string gets its length before it.
func record(opcode byte, fields ...any) []byte {
	var body []byte
	for _, field := range fields {
		if text, ok := field.(string); ok {
			field = append(binary.LittleEndian.AppendUint32(nil, uint32(len(text))), text...)
		}
		body, _ = binary.Append(body, binary.LittleEndian, field)
	}
	return append(binary.LittleEndian.AppendUint64([]byte{opcode}, uint64(len(body))), body...)
}

func file(records ...[]byte) []byte {
	magic := []byte("\x89MCAP0\r\n")
	data := slices.Concat(magic, record(1, "", ""), slices.Concat(records...))
	return slices.Concat(data, record(15, crc32.ChecksumIEEE(data)), record(2, [20]byte{}), magic)
}

func channel(id uint16, topic, encoding, definition string) []byte {
	language := "ros2msg"
	if bytes.HasPrefix([]byte(definition), []byte("module")) {
		language = "ros2idl"
	}
	return append(record(3, id, "p/msg/T", language, definition), record(4, id, id, topic, encoding, "")...)
}

func message(id uint16, time uint64, data string) []byte {
	return record(5, id, uint32(0), time, uint64(0), []byte(data))
}

func chunk(compression string, start uint64, records ...[]byte) []byte {
	contents := slices.Concat(records...)
	var stored bytes.Buffer
	var writer io.WriteCloser = lz4.NewWriter(&stored)
	if compression == "zstd" {
		writer, _ = zstd.NewWriter(&stored)
	}
	_, _ = writer.Write(contents)
	_ = writer.Close()
	if compression == "" {
		stored = *bytes.NewBuffer(contents)
	}
	return record(6, start, start, uint64(len(contents)), crc32.ChecksumIEEE(contents), compression,
		uint64(stored.Len()), stored.Bytes())
}

// read returns each sample as time=value, and the warnings.
func read(log []byte, names ...string) (samples, warnings []string, err error) {
	var query trace.Query
	for _, name := range names {
		query.Signals = append(query.Signals, trace.Signal{Name: name, As: trace.AsPresence})
	}
	source := mcap.NewSource(bytes.NewReader(log))
	_, _ = source.Start(query) // Next repeats its error.
	for {
		r, err := source.Next()
		if errors.Is(err, io.EOF) {
			return samples, source.(trace.Warner).Warnings(), nil
		}
		if err != nil {
			return nil, nil, err
		}
		for _, s := range r.Samples {
			value := map[trace.Kind]any{trace.Missing: "missing", trace.Number: s.Number, trace.Text: s.Text}[s.Kind]
			samples = append(samples, fmt.Sprint(r.Time.UnixNano(), "=", value))
		}
	}
}

const (
	msg = "int8 K=1\nE e\nint16[<=3] a\nstring<=9 s\nfloat32 f 2.0 # x=1\n====\nMSG: p/E\n"
	idl = `module p { module msg { struct E { uint8 x; }; struct T { p::msg::E e; sequence<short, 3> a;
		@verbatim (text="a)") string<9> s; float f; }; }; };`
	little = "\x00\x01\x00\x00" + "\x00...\x01\x00\x00\x00\xfe\xff..\x03\x00\x00\x00ok\x00.\xcd\xcc\xcc\x3d"
	big    = "\x00\x00\x00\x00" + "\x00...\x00\x00\x00\x01\xff\xfe..\x00\x00\x00\x03ok\x00.\x3d\xcc\xcc\xcd"
)

func TestFields(t *testing.T) {
	for _, definition := range []string{msg, idl} {
		for _, data := range []string{little, big} {
			log := file(channel(1, "/t", "cdr", definition), message(1, 7, data))
			samples, _, err := read(log, "t.a[0]", "t.a.1", "t.s", "t.f")
			require.NoError(t, err)
			require.Equal(t, []string{"7=-2", "7=missing", "7=ok", "7=0.1"}, samples)
		}
	}
}

func TestTheEventsOfAService(t *testing.T) {
	info := "\x00\x01\x00\x00" + "\x02...secsnano" + "the client's id." + "....\x09\x00\x00\x00\x00\x00\x00\x00"
	response := info + "\x00\x00\x00\x00" + "\x01\x00\x00\x00\x05"
	log := file(record(3, uint16(1), "p/srv/Add_Event", "ros2msg", "int8 a\n---\nint8 sum"),
		record(4, uint16(1), uint16(1), "/t", "cdr", ""), message(1, 7, response))
	samples, _, err := read(log, "t.info.event_type", "t.info.sequence_number", "t.request[0].a", "t.response[0].sum")
	require.NoError(t, err)
	require.Equal(t, []string{"7=2", "7=9", "7=missing", "7=5"}, samples)
}

func TestAnIntegerOfJSONThatIsRoundedBringsAWarning(t *testing.T) {
	for written, warningCount := range map[string]int{"7": 0, "1e300": 0, "9007199254740993": 1, "18446744073709551615": 1} {
		source := mcap.NewSource(bytes.NewReader(file(channel(1, "/t", "json", ""), message(1, 7, `{"x":`+written+"}"))))
		_, err := source.Start(trace.Query{Signals: []trace.Signal{{Name: "t.x"}}})
		require.NoError(t, err)
		_, err = source.Next()
		require.NoError(t, err)
		require.Len(t, source.(trace.Warner).Warnings(), warningCount, written)
	}
}

func overlapping(compression string) []byte {
	return file(channel(1, "/t", "cdr", msg), channel(2, "/other", "protobuf", ""),
		chunk(compression, 2, message(1, 5, little), message(1, 2, big), message(2, 3, "?")),
		chunk(compression, 1, message(1, 4, little), message(1, 1, big)))
}

func TestOverlappingChunksComeInOrder(t *testing.T) {
	for _, compression := range []string{"", "zstd", "lz4"} {
		samples, _, err := read(overlapping(compression), "t.s")
		require.NoError(t, err)
		require.Equal(t, []string{"1=ok", "2=ok", "4=ok", "5=ok"}, samples)
	}
}

func TestCutShortIsReadIntoItsLastChunk(t *testing.T) {
	log := overlapping("")
	samples, warnings, err := read(log[:len(log)-60], "t.s")
	require.NoError(t, err)
	require.Equal(t, []string{"2=ok", "4=ok", "5=ok"}, samples)
	require.Contains(t, warnings[0], "cut short")
}

func TestCutShortBeforeAnyMessageSaysSo(t *testing.T) {
	_, _, err := read(overlapping("")[:30], "t.s")
	require.ErrorIs(t, err, trace.ErrNoRecords)
	require.ErrorContains(t, err, "cut short")
}

func TestAReadThatFailsAfterTheFooterIsTheError(t *testing.T) {
	failure := errors.New("wrong checksum")
	source := mcap.NewSource(io.MultiReader(bytes.NewReader(overlapping("")), iotest.ErrReader(failure)))
	_, err := source.Start(trace.Query{})
	for err == nil {
		_, err = source.Next()
	}
	require.ErrorIs(t, err, failure)
}

func TestDamageToAnyByteOfTheDataIsAnError(t *testing.T) {
	for i := range len(overlapping("")) - 50 {
		log := overlapping("")
		log[i] ^= 0x10
		_, _, err := read(log, "t.s")
		require.ErrorContains(t, err, "offset", "byte %d", i)
	}
}

func TestRefusals(t *testing.T) {
	for want, records := range map[string][]byte{
		"contains itself":   channel(1, "/t", "cdr", "T[] s"),
		"only cdr and json": channel(1, "/t", "protobuf", ""),
		"shorter than":      append(channel(1, "/t", "cdr", msg), message(1, 1, little[:26])...),
		"past the limit":    record(6, [16]byte{}, uint64(1<<40), uint32(0), "zstd", uint64(0)),
		"no signal":         channel(1, "/u", "cdr", msg),
	} {
		_, _, err := read(file(records), "t.s")
		require.ErrorContains(t, err, want)
	}
}

func FuzzSource(f *testing.F) {
	f.Add(overlapping("zstd"))
	f.Add(overlapping("lz4"))
	f.Add(file(channel(1, "/t", "cdr", idl), message(1, 1, big)))
	f.Add(file(channel(1, "/t", "json", ""), message(1, 1, `{"s":"x","a":[1]}`)))
	f.Fuzz(func(t *testing.T, log []byte) {
		for _, names := range [][]string{nil, {"t.s", "t.a[0]"}} {
			if _, _, err := read(log, names...); err != nil {
				require.Regexp(t, "^(offset|no signal)", err.Error())
			}
		}
	})
}

// longLog has so many chunks of a thousand messages each.
func longLog(chunkCount int) []byte {
	records := [][]byte{channel(1, "/t", "cdr", msg)}
	for at := range uint64(chunkCount) {
		records = append(records, chunk("", at, bytes.Repeat(message(1, at, little), 1000)))
	}
	return file(records...)
}

func drain(t testing.TB, log []byte) {
	source := mcap.NewSource(bytes.NewReader(log))
	_, err := source.Start(trace.Query{Signals: []trace.Signal{{Name: "t.f"}, {Name: "t.s", As: trace.AsText}}})
	for err == nil {
		_, err = source.Next()
	}
	require.ErrorIs(t, err, io.EOF)
}

func TestAMessageAllocatesNothing(t *testing.T) {
	allocations := func(log []byte) float64 { return testing.AllocsPerRun(1, func() { drain(t, log) }) }
	require.Less(t, allocations(longLog(50))-allocations(longLog(5)), 200.0, "for 45,000 more messages")
}

func BenchmarkSource(b *testing.B) {
	log := longLog(300)
	b.SetBytes(int64(len(log)))
	b.ReportAllocs()
	b.ResetTimer()
	for range b.N {
		drain(b, log)
	}
}
