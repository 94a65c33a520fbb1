package table

import (
	"regexp"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

// Two formats hold several tables, each under settings and a header of its own: the segments of a
// LabVIEW measurement file, and InfluxDB's annotated CSV.
var (
	labVIEWSetting = regexp.MustCompile(`^(Channels|Notes|Test_\w+|UUT_\S+|\*\*\*Start_Special\*\*\*)$`)

	newSegment = message.NewWarning("line", "began a new segment", "the rows on both sides are read as one run")
)

func (h *header) isLabVIEW() bool { return h.columns[0] == "X_Value" }

// MayHaveSegments reports whether the table is of a format in which another header may follow.
func (t *Table) MayHaveSegments() bool { return t.header.isLabVIEW() || t.header.columns[0] == "" }

// opensSegment reports whether a line that starts with this cell is the first above a new header.
func (h *header) opensSegment(first []byte) bool {
	switch string(first) {
	case "":
		return false
	case "#group", "#datatype", "#default":
		return h.columns[0] == "" && !h.rowNames
	}
	return h.isLabVIEW() && !cell.IsDigit(first[0]) && labVIEWSetting.Match(first)
}

// skipToHeader passes the settings of a new segment, and takes its header.
func (t *Table) skipToHeader() error {
	if t.dropEmptyRows(); t.header.isLabVIEW() {
		t.Warnings.Add(newSegment, t.Here())
	}
	start := t.Here()
	for range MaxPreamble {
		line, err := t.Lines.Next()
		if err != nil {
			return err
		}
		t.Line = t.Lines.Number()
		t.cells.split(line)
		if t.cells.open || t.cells.used() == 0 {
			continue
		}
		switch first := t.cells.at(0); {
		case string(first) == t.header.columns[0] && t.cells.count(cell.IsValue) == 0:
			return t.setHeader(readHeader(t.Log, line, string(rune(t.cells.separator))))
		case !cell.IsLabel(first):
			return t.Here().Errorf("a row comes before the header of the segment that began at %v", start)
		}
	}
	return start.Errorf("a new segment begins, and has no header in its first %d lines", MaxPreamble)
}
