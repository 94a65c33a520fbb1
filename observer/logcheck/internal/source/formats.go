package source

import (
	"io"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/dataflash"
	"github.com/tristl/tristl/stl/trace/mcap"
	"github.com/tristl/tristl/stl/trace/parquet"
	"github.com/tristl/tristl/stl/trace/ulog"
)

// binaryFormats returns the formats that are known by their first bytes.
// A log that starts with none of them is text: a table or JSON Lines, gzipped or not.
func (l *Layout) binaryFormats() []trace.Format {
	parquetTable := parquet.Format
	parquetTable.Open = func(r io.Reader) trace.Source {
		return parquet.NewSource(r,
			parquet.WithAnyOrder(),
			parquet.WithMissing(l.Missing...),
			parquet.WithDates(l.DateOrder),
			l.Names.ForParquet(),
		)
	}
	return []trace.Format{ulog.Format, dataflash.Format, mcap.Format, parquetTable}
}

// NewSource returns the source of a log. It reads no more than the first bytes.
// A table may have its rows in any order, since package merge checks that.
func (l *Layout) NewSource(log io.Reader) trace.Source {
	options := []trace.Option{
		trace.WithAnyOrder(),
		trace.WithMissing(l.Missing...),
		l.Names.ForTrace(),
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
	formats := l.binaryFormats()
	for _, c := range compressions {
		formats = append(formats, c.format(l.binaryFormats(), options))
	}
	return trace.Open(log, formats, options...)
}

// unusedOptionWarnings tells of each option that was given, but that the formats of the logs have no use for.
func (s *Set) unusedOptionWarnings() []string {
	var hasTopics, hasParquet, hasText bool
	for _, r := range s.readers {
		_, isParquet := r.source.(*parquet.Source)
		hasTopics = hasTopics || r.hasTopics()
		hasParquet = hasParquet || isParquet
		hasText = hasText || !isParquet && !r.hasTopics()
	}
	var warnings []string
	warnIf := func(isUnused bool, option, why string) {
		if isUnused {
			warnings = append(warnings, option+why)
		}
	}
	const (
		forTables = " is for tables, and has no effect on a log of topics"
		forText   = " is for logs of text, and has no effect on a binary one"
	)
	l := &s.layout
	hasTable := hasText || hasParquet
	// This warns beside a table too, since a placeholder that is read as a value could give a wrong verdict.
	warnIf(len(l.Missing) > 0 && hasTopics, l.Names.MissingText, forTables)
	warnIf(l.TimeColumn != "" && !hasTable, l.Names.Time, forTables)
	warnIf(l.DateOrder != "" && !hasTable, l.Names.Dates, forTables)
	warnIf(l.ColumnNames != nil && !hasText, l.Names.ColumnNames, forText)
	warnIf(l.Pattern != nil && !hasText, l.Names.Pattern, forText)
	return warnings
}
