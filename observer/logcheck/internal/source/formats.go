package source

import (
	"io"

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
	return trace.Open(log, l.formats(), options...)
}
