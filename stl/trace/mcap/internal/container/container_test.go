package container

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func record(opcode byte, fields ...any) []byte {
	var body []byte
	for _, field := range fields {
		body, _ = binary.Append(body, binary.LittleEndian, field)
	}
	return append(binary.LittleEndian.AppendUint64([]byte{opcode}, uint64(len(body))), body...)
}

// file has a channel with the ID 0, and no checksums.
func file(records ...[]byte) []byte {
	start := slices.Concat([]byte(Magic), record(opHeader), record(opChannel, [12]byte{}))
	return slices.Concat(start, slices.Concat(records...), record(opFooter, [20]byte{}), []byte(Magic))
}

func messageAt(logTime uint64) []byte { return record(opMessage, [6]byte{}, logTime, uint64(0)) }

func chunkFrom(earliest uint64, records ...[]byte) []byte {
	contents := slices.Concat(records...)
	size := uint64(len(contents))
	return record(opChunk, earliest, uint64(0), size, uint32(0), uint32(0), size, contents)
}

// logTimes is a Handler that collects the time of each message.
type logTimes []int64

func (*logTimes) Channel(int64, Channel) error { return nil }

func (l *logTimes) Message(_ int64, m Message) error {
	*l = append(*l, m.LogTime)
	return nil
}

func read(t *testing.T, log []byte) (times logTimes, isCut bool, err error) {
	reader, err := NewReader(bytes.NewReader(log), &times)
	require.NoError(t, err)
	for err == nil {
		err = reader.Advance()
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	_, isCut = reader.CutShort()
	return times, isCut, err
}

func TestAFileThatEndsEarlyAnywhereIsSaidToBeCut(t *testing.T) {
	log := file(messageAt(1), record(opFirstPrivate), chunkFrom(2, messageAt(3), messageAt(2)))
	all := []int64{1, 3, 2}
	for size := len(Magic); size <= len(log); size++ {
		times, isCut, err := read(t, log[:size])
		require.NoError(t, err, size)
		require.Equal(t, size < len(log), isCut, size)
		require.True(t, slices.Equal(all[:len(times)], times), size)
		require.True(t, isCut || len(times) == len(all))
	}
}

func TestWhatCouldLoseMessagesIsAnError(t *testing.T) {
	tooLong := messageAt(1)
	tooLong[1] = 200
	for want, log := range map[string][]byte{
		"summary counts 2 messages": file(messageAt(1), record(opStatistics, uint64(2))),
		"no record has the opcode":  file(record(0x16)),
		"past the end of a file":    file(tooLong),
		"past the end of its chunk": file(chunkFrom(1, tooLong)),
		"were joined":               append(file(), file()...),
	} {
		_, _, err := read(t, log)
		require.ErrorContains(t, err, want)
	}
}

func TestTheOutlineKnowsTheEarliestTimeStillToCome(t *testing.T) {
	log := file(chunkFrom(5, messageAt(5)), chunkFrom(2, messageAt(2)), chunkFrom(7, messageAt(7)))
	outline := ReadOutline(io.NewSectionReader(bytes.NewReader(log), 0, int64(len(log))))
	reader, err := NewReader(bytes.NewReader(log), new(logTimes))
	require.NoError(t, err)
	var earliest []int64
	for reader.Advance() == nil {
		earliest = append(earliest, outline.EarliestFrom(reader.Offset()))
	}
	// These are after the header, the channel, and each chunk.
	require.Equal(t, []int64{2, 2, 2, 7, math.MaxInt64}, earliest)
}
