// Package binlog has what the readers of binary logs share: how a stored value becomes a sample,
// the limits on what a log may declare, and the wording of errors and warnings.
package binlog

import (
	"errors"
	"fmt"

	"github.com/tristl/tristl/stl/trace"
)

// The limits keep a damaged or hostile log from taking all memory or time.
const (
	// MaxDepth is how deep types may nest. Real messages nest less than ten deep.
	MaxDepth = 32

	// MaxNames is how many signals a log may have. A PX4 flight has about five thousand.
	MaxNames = 1 << 18
)

// ErrNotStarted is what a source returns from Next until it is started.
var ErrNotStarted = errors.New("the log was not started: call Start before Next")

// Errorf returns an error that starts with an offset in the log, as in "offset 4096: …".
func Errorf(offset int64, format string, args ...any) error {
	return fmt.Errorf("%v: %w", trace.Position{Offset: offset}, fmt.Errorf(format, args...))
}

// CutShort returns the warning for a log that ends inside the record that starts at offset.
func CutShort(offset int64) string {
	return fmt.Sprintf("the log is cut short, in the record at offset %d: it is read as far as that", offset)
}
