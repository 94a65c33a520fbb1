// Package dataflash reads DataFlash, the format of ArduPilot's flight logs, whose files end in .bin.
//
// A signal is a column of a type of message: POWR.Vcc, or IMU[1].AccZ for the second IMU. Only the
// columns that are asked for are decoded, and memory does not grow with the log. The README says
// how values are scaled, and how wrong timestamps and damaged logs are treated.
package dataflash

import (
	"io"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/flightlog"
)

// Format lets [trace.Open] know a DataFlash log by its first bytes.
var Format = trace.Format{Name: "DataFlash", Magic: magic, Open: NewSource}

// NewSource returns the source for a DataFlash log, which reads r once, from its first byte, after it is started.
// It is also a [trace.Catalog], and a [trace.Warner] that tells if the log is cut short.
//
// A record is one message that has a signal of the query, and its time is that since boot. The records are
// sparse, and in order for each signal. The last is empty, and has the time at which the log ends.
func NewSource(r io.Reader) trace.Source { return flightlog.NewSource(newDecoder(r)) }
