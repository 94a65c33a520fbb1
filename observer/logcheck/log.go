package logcheck

import (
	"io"

	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/stl/trace"
)

// A Log is one log to check. [File], [Reader] and [Source] make one.
type Log struct {
	name   string
	isPath bool // The name is that of a file, which Run opens.
	reader io.Reader
	source trace.Source
}

// File returns the log in a file. Its format is known by its first bytes.
func File(path string) Log {
	return Log{name: path, isPath: true}
}

// Reader returns the log that r gives from where it stands. Messages call it by the name.
//
// If r can seek, it is checked as a file is, and may be read more than once.
// Any other reader is a live log, which is read once and judged as it comes.
func Reader(name string, r io.Reader) Log {
	return Log{name: name, reader: r}
}

// Source returns the log of a source that has not been started. Messages call it by the name.
//
// It is a live log, since it can be read only once. If its records have times, it needs no [WithTime].
// If it is sparse and does not promise to be in order, it is sorted in memory before it is judged.
func Source(name string, source trace.Source) Log {
	return Log{name: name, source: source}
}

func (l Log) isSource() bool { return l.source != nil }

// nameOf names some logs for a report.
func nameOf(logs []Log) string {
	if len(logs) == 1 {
		return logs[0].name
	}
	var names []string
	for _, log := range logs {
		names = append(names, log.name)
	}
	return report.ListNames(names)
}
