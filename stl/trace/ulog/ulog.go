// Package ulog reads ULog, the format of PX4's flight logs, whose files end in .ulg.
//
// A signal is a field of a topic: battery_status.voltage_v, actuator_outputs[1].output[0] or
// esc_status.esc[1].esc_rpm. Only the fields that are asked for are decoded, and memory does not
// grow with the log. The README says how wrong timestamps and damaged logs are treated.
package ulog

import (
	"io"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/flightlog"
)

// Format lets [trace.Open] know a ULog by its first bytes.
var Format = trace.Format{Name: "ULog", Magic: magic, Open: NewSource}

// NewSource returns the source for a ULog, which reads r once, from its first byte, after it is started.
// It is also a [trace.Catalog], and a [trace.Warner] that tells if the log is cut short.
//
// A record is one message that has a signal of the query, and its time is that since boot. The records are
// sparse, and in order for each signal. The last is empty, and has the time at which the log ends.
func NewSource(r io.Reader) trace.Source { return flightlog.NewSource(newDecoder(r)) }
