package logcheck

import (
	"io"
)

// A Log is one log to check. [File] and [Reader] make one.
type Log struct {
	name   string
	isPath bool // The name is that of a file, which Run opens.
	reader io.Reader
}

// File returns the log in a file. Its format is known by its first bytes.
func File(path string) Log {
	return Log{name: path, isPath: true}
}

// Reader returns the log that r gives from where it stands. Messages call it by the name.
//
// If r can seek, it is checked as a file is, and may be read more than once.
// Any other reader is a live log, which is read once and cannot be sorted.
func Reader(name string, r io.Reader) Log {
	return Log{name: name, reader: r}
}
