package table

import (
	"regexp"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

// Two formats hold several tables, each under settings and a header of its own: a LabVIEW
// measurement file, and InfluxDB's annotated CSV. Each such table is called a segment here.

var (
	labVIEWSetting = regexp.MustCompile(`^(Channels|Notes|Test_\w+|UUT_\S+|\*\*\*Start_Special\*\*\*)$`)

	newSegment = message.NewWarning("line", "began a new segment", "the rows on both sides are read as one run")
)

func (h *header) isLabVIEW() bool { return h.columns[0] == "X_Value" }

// mayBeInfluxDB reports whether the header starts with an empty cell, as InfluxDB's does.
func (h *header) mayBeInfluxDB() bool { return h.columns[0] == "" && !h.rowNames }

// MayHaveSegments reports whether the table is of a format in which another header may follow.
func (t *Table) MayHaveSegments() bool { return t.header.isLabVIEW() || t.header.mayBeInfluxDB() }

// opensSegment reports whether a line that starts with this cell is the first above a new header.
func (h *header) opensSegment(firstCell []byte) bool {
	switch string(firstCell) {
	case "":
		return false
	case "#group", "#datatype", "#default":
		return h.mayBeInfluxDB()
	}
	return h.isLabVIEW() && !cell.IsDigit(firstCell[0]) && labVIEWSetting.Match(firstCell)
}

// startSegment passes the settings of a new segment, and takes its header.
func (t *Table) startSegment() error {
	t.dropEmptyRows()
	start := t.Here()
	if t.header.isLabVIEW() {
		t.Warnings.Add(newSegment, start)
	}
	for range MaxPreamble {
		line, err := t.Lines.Next()
		if err != nil {
			return err
		}
		t.Line = t.Lines.Number()
		t.cells.split(line)
		if t.cells.inQuotes || t.cells.used() == 0 {
			continue
		}
		firstCell := t.cells.at(0)
		if string(firstCell) == t.header.columns[0] && t.cells.count(cell.IsValue) == 0 {
			return t.setHeader(readHeader(t.Log, line, string(rune(t.cells.separator))))
		}
		if !cell.IsLabel(firstCell) {
			return t.Here().Errorf("a row comes before the header of the segment that began at %v", start)
		}
	}
	return start.Errorf("a new segment begins, and has no header in its first %d lines", MaxPreamble)
}
