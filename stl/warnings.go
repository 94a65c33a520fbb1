package stl

import "fmt"

// A Warning tells of text that is valid, but may not mean what its writer expects.
type Warning struct {
	Origin  Origin // with no line, if the cause is an option
	Message string // what the text means, and what to write
}

// String gives the line, the column and the text there, if known, and then the message.
func (w Warning) String() string { return w.Origin.before(w.Message) }

func warningf(at Origin, format string, args ...any) Warning {
	return Warning{Origin: at, Message: fmt.Sprintf(format, args...)}
}
