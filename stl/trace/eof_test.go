package trace_test

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/dataflash"
	"github.com/tristl/tristl/stl/trace/mcap"
	"github.com/tristl/tristl/stl/trace/ulog"
)

func TestAFaultThatWrapsEOFIsNotTheEndOfALog(t *testing.T) {
	formats := []trace.Format{ulog.Format, dataflash.Format, mcap.Format}
	for name, start := range map[string]string{
		"CSV":       "x\n1\n2\n",
		"JSON":      "{\"x\":1}\n{\"x\":2}\n",
		"ULog":      "ULog\x01\x12\x35\x01" + strings.Repeat("\x00", 8),
		"DataFlash": "\xa3\x95\x80\x80",
		"MCAP":      "\x89MCAP0\r\n",
	} {
		t.Run(name, func(t *testing.T) {
			lost := iotest.ErrReader(fmt.Errorf("the connection was lost: %w", io.EOF))
			source := trace.Open(io.MultiReader(strings.NewReader(start), lost), formats)
			_, err := source.Start(trace.Query{Signals: []trace.Signal{{Name: "x"}}})
			for err == nil {
				_, err = source.Next()
			}
			require.NotErrorIs(t, err, io.EOF)
			require.ErrorContains(t, err, "the connection was lost")
		})
	}
}
