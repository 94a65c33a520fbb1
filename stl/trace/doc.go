// Package trace reads a log: CSV, TSV or JSON Lines, gzipped or not, as people, spreadsheets and
// instruments save them. A [Reader] gives it as ticks of numbers, and [Rows] gives its rows with
// their timestamps and their text.
//
// Memory does not grow with the log, and a row is delivered as soon as its line is complete.
// Where a log is wrong or has two readings, an error or a warning names the line.
// The README lists every form that is read.
package trace
