package row

import (
	"regexp"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/cell"
)

var (
	// timeName matches what a column of timestamps is called, perhaps with a unit: t, TimeUS, Time (s).
	timeName = regexp.MustCompile(
		`^[_@%]*(t|(?i:ts|date|(date_?)?time|stamp|\S*time_?stamp|elapsed|epoch|millis|x_value))` +
			`(?i:(_boot|_unix)?[_ /]?(utc|[mnuµ]?s(ec)?|seconds)|\s*[(\[].*)?$`)

	// timeOfDay matches a cell with hours, minutes and seconds, perhaps after a date.
	timeOfDay = regexp.MustCompile(`^\d.*\d:\d\d:\d\d|^\d:\d\d:\d\d`)

	// onlyDate matches a cell such as 2024-03-05, 5/3/24, 5.3.2024, 5-Mar-24 or Mar 5, 2024.
	onlyDate = regexp.MustCompile(`^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/]\d\d?[-/]\d{2,4}|\d\d?\.\d\d?\.\d{4}|` +
		`\d\d?[-/ ]\pL{3,9}[-/ ]\d{2,4}|\pL{3,9} \d\d?,? \d{4})$`)
)

// maxDateColumns bounds the work for each row, since each such column may be checked there for a change of date.
const maxDateColumns = 4

// A DateColumn is one whose name or first cell shows that it holds dates.
type DateColumn struct {
	Name  string
	First string // its first cell
}

// A timeGuess is the likeliest column of timestamps so far.
type timeGuess struct {
	column string
	byName bool // its name shows it, so no later column is likelier
}

// Has reports whether the log has shown a column that a name finds, or would find if it were wanted.
func (l *Log) Has(column string) bool {
	if slot, exact := l.Wanted.Find([]byte(column)); exact {
		return l.Slots[slot].Found
	}
	if _, exact := l.Columns.Find([]byte(column)); exact {
		return true
	}
	// If a wanted name matches loosely too, then both would have to be spelled exactly.
	return l.Columns.Resembles(column) && !l.Wanted.Resembles(column)
}

// NoteFirstCell looks at the name and the first cell of a column for signs of dates and of timestamps.
func (l *Log) NoteFirstCell(column string, firstCell []byte) {
	if column == "" {
		return
	}
	datesByName := strings.EqualFold(column, "date") && !cell.IsMissing(firstCell) && !timeOfDay.Match(firstCell)
	holdsDates := datesByName || onlyDate.Match(firstCell)
	if holdsDates && len(l.DateColumns) < maxDateColumns {
		l.DateColumns = append(l.DateColumns, DateColumn{Name: column, First: string(firstCell)})
	}
	l.guessTime(column, firstCell)
}

func (l *Log) guessTime(column string, firstCell []byte) {
	if l.timeGuess.byName {
		return
	}
	if cell.IsValue(firstCell) && timeName.MatchString(column) {
		l.timeGuess = timeGuess{column: column, byName: true}
	} else if l.timeGuess.column == "" && timeOfDay.Match(firstCell) {
		l.timeGuess.column = column
	}
}

// LikelyTime returns the first column that is named as timestamps are, or else the first that holds
// a time of day, or else "".
func (l *Log) LikelyTime() string { return l.timeGuess.column }
