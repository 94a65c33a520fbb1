package row

import (
	"regexp"

	"github.com/tristl/tristl/stl/trace/internal/cell"
)

var (
	timeName = regexp.MustCompile(`^[_@%]*(t|(?i:ts|date|(date_?)?time|stamp|\S*time_?stamp|elapsed|epoch|millis|x_value))` +
		`(?i:(_boot|_unix)?[_ /]?(utc|[mnuµ]?s(ec)?|seconds)|\s*[(\[].*)?$`)
	timeText = regexp.MustCompile(`^\d.*\d:\d\d:\d\d|^\d:\d\d:\d\d`)
)

// A clockGuess is the likeliest column of timestamps so far.
type clockGuess struct {
	column string
	named  bool
}

// Has reports whether the log has shown a column that a name finds, or would find if it were wanted.
func (l *Log) Has(column string) bool {
	if slot, exact := l.Wanted.Find([]byte(column)); exact {
		return l.Slots[slot].Found
	}
	_, exact := l.Columns.Find([]byte(column))
	return exact || l.Columns.Resembles(column) && !l.Wanted.Resembles(column)
}

// Consider looks at the first cell of a column for signs of timestamps.
func (l *Log) Consider(column string, first []byte) {
	switch {
	case l.clock.named || column == "":
	case cell.IsValue(first) && timeName.MatchString(column):
		l.clock = clockGuess{column, true}
	case l.clock.column == "" && timeText.Match(first):
		l.clock.column = column
	}
}

// LikelyTime returns the first column that is named as timestamps are, or else the first that holds
// a time of day, or else "".
func (l *Log) LikelyTime() string { return l.clock.column }
