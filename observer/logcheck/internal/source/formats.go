package source

import (
	"fmt"
	"io"
	"slices"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/dataflash"
	"github.com/tristl/tristl/stl/trace/mcap"
	"github.com/tristl/tristl/stl/trace/parquet"
	"github.com/tristl/tristl/stl/trace/ulog"
)

// formats returns a row for each format that is known by its first bytes.
// A log that starts with none of them is text: a table or JSON Lines, gzipped or not.
func (l *Layout) formats() []trace.Format {
	parquetTable := parquet.Format
	parquetTable.Open = func(r io.Reader) trace.Source {
		return parquet.NewSource(r, parquet.WithAnyOrder(), parquet.WithMissing(l.Missing...))
	}
	return []trace.Format{ulog.Format, dataflash.Format, mcap.Format, parquetTable}
}

// NewSource returns the source of a log. It reads no more than the first bytes.
// A table may have its rows in any order, since package merge checks that.
func (l *Layout) NewSource(log io.Reader) trace.Source {
	options := []trace.Option{
		trace.WithAnyOrder(),
		trace.WithMissing(l.Missing...),
		trace.WithOptionNames(l.Names.ForTrace()),
	}
	if l.ColumnNames != nil {
		options = append(options, trace.WithNames(l.ColumnNames...))
	}
	if l.DateOrder != "" {
		options = append(options, trace.WithDates(l.DateOrder))
	}
	if l.Pattern != nil {
		options = append(options, trace.WithPattern(l.Pattern))
	}
	return trace.Open(log, l.formats(), options...)
}

// unusedOptionWarnings tells of each option for tables that was given, although every log is one of topics.
func (s *Set) unusedOptionWarnings() []string {
	isTable := func(r *reader) bool { return !r.hasTopics() }
	if slices.ContainsFunc(s.readers, isTable) {
		return nil
	}
	var warnings []string
	warnIf := func(given bool, option string) {
		if given {
			warnings = append(warnings, fmt.Sprintf("%s is for tables, and has no effect on a log of topics", option))
		}
	}
	l := &s.layout
	warnIf(len(l.Missing) > 0, l.Names.MissingText)
	warnIf(l.ColumnNames != nil, l.Names.ColumnNames)
	warnIf(l.Pattern != nil, l.Names.Pattern)
	return warnings
}
