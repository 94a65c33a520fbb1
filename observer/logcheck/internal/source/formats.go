package source

import (
	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/dataflash"
	"github.com/tristl/tristl/stl/trace/mcap"
	"github.com/tristl/tristl/stl/trace/parquet"
	"github.com/tristl/tristl/stl/trace/ulog"
)

// formats has a row for each format that is known by its first bytes.
// A log that starts with none of them is text: a table or JSON Lines, gzipped or not.
var formats = []trace.Format{
	ulog.Format,
	dataflash.Format,
	mcap.Format,
	parquet.Format,
}

// open returns the source of a log. It reads no more than the first bytes.
func open(log Log, layout *Layout) trace.Source {
	if log.Source != nil {
		return log.Source
	}
	options := []trace.Option{
		trace.WithMissing(layout.Missing...),
		trace.WithOptionNames(layout.Names.ForTrace()),
	}
	if layout.ColumnNames != nil {
		options = append(options, trace.WithNames(layout.ColumnNames...))
	}
	return trace.Open(log.Reader, formats, options...)
}
