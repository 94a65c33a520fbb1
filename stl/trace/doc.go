// Package trace reads logs. By itself it reads text: CSV, TSV, JSON or lines that a pattern matches,
// gzipped or not, as people, spreadsheets and instruments save them. There are three ways to read one:
//
//   - A [Reader] gives ticks of numbers.
//   - [Rows] gives each row, with its timestamp and its text.
//   - A [TextLog] gives records of typed samples. It is a [Source], the interface that a log of
//     any other format can implement too.
//
// Memory does not grow with the log, and a row is delivered as soon as its line is complete.
// Where a log is wrong or has two readings, an error or a warning names the line.
// The README lists every form that is read.
package trace
