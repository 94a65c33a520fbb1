package logcheck

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/stl/trace"
)

// An interruptingFile calls a function before each read.
type interruptingFile struct {
	io.ReadSeeker
	beforeRead func(offset int64) error
}

func (f interruptingFile) Read(p []byte) (int, error) {
	offset, _ := f.Seek(0, io.SeekCurrent)
	if err := f.beforeRead(offset); err != nil {
		return 0, err
	}
	return f.ReadSeeker.Read(p[:min(len(p), 1000)])
}

// interruptedLogs returns logs that violate a spec only near their ends, and that call interrupt before that.
func interruptedLogs(interrupt func() error) (spec string, logs map[string]Log) {
	gps := every("gps", 10*ms, second, 200*second)
	gps[len(gps)-2].value = 9
	logs = map[string]Log{}
	for format, content := range map[string]string{
		"table":  "gps.v\n" + strings.Repeat("1\n", 100_000) + "9\n",
		"flight": flight(gps),
	} {
		beforeRead := func(offset int64) error {
			if offset < int64(len(content))/2 {
				return nil
			}
			return interrupt()
		}
		file := interruptingFile{ReadSeeker: strings.NewReader(content), beforeRead: beforeRead}
		logs[format+" file"] = Reader("log", file)
		file.ReadSeeker = strings.NewReader(content)
		logs[format+" pipe"] = Reader("log", iotest.HalfReader(file))
	}
	return "require r: always gps.v < 5", logs
}

var errLostConnection = fmt.Errorf("the connection was lost: %w", io.EOF)

// An errgroup cancels its context with the first error of any goroutine, which may well be io.EOF.
func TestTheEndOfTheContextIsNotTheEndOfALog(t *testing.T) {
	t.Parallel()
	for _, cause := range []error{io.EOF, errLostConnection, io.ErrUnexpectedEOF} {
		for _, name := range []string{"table file", "table pipe", "flight file", "flight pipe"} {
			ctx, cancelThis := context.WithCancelCause(context.Background())
			spec, logs := interruptedLogs(func() error {
				cancelThis(cause)
				return nil
			})
			_, err := Run(ctx, spec, []Log{logs[name]}, WithoutPage())
			assert.ErrorContains(t, err, cause.Error(), name)
		}

		ctx, cancel := context.WithCancelCause(context.Background())
		cancel(cause)
		_, err := Run(ctx, lowSpec, sourceOf(trace.Info{}, recordAt(0, number(0, 1)), recordAt(0, number(0, 9))))
		assert.ErrorContains(t, err, cause.Error())

		two := []Log{Reader("a", strings.NewReader("x\n1\n")), Reader("b", strings.NewReader("x\n1\n"))}
		_, err = Run(ctx, lowSpec, two, WithEach())
		assert.Equal(t, 1, strings.Count(fmt.Sprint(err), cause.Error()), err)
		assert.True(t, errors.Is(err, context.Canceled) || errors.Is(err, cause), err)
	}
}

// A lostSource loses its connection after its records.
type lostSource struct{ recordList }

func (s *lostSource) Next() (*trace.Record, error) {
	if len(s.records) == 0 {
		return nil, errLostConnection
	}
	return s.recordList.Next()
}

func TestAFaultThatWrapsEOFIsNotTheEndOfALog(t *testing.T) {
	t.Parallel()
	spec, logs := interruptedLogs(func() error { return errLostConnection })
	logs["source"] = Source("log", &lostSource{recordList{records: []trace.Record{recordAt(0, number(0, 1))}}})
	logs["source with no records"] = Source("log", &lostSource{})
	for name, log := range logs {
		assert.Contains(t, checkAll(spec, []Log{log}, WithoutPage()).err, errLostConnection.Error(), name)
	}
}
