package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/row"
)

// Columns that share a name also have numbered names, which tell them apart: x#1, x#2 and so on.

func numberedName(column string, n int) string { return column + "#" + strconv.Itoa(n) }

// numberedNames returns the name of each column, with its number if it shares that name.
func (h *header) numberedNames() []string {
	total := map[string]int{}
	for _, column := range h.columns {
		total[column]++
	}
	names := slices.Clone(h.columns)
	soFar := map[string]int{}
	for i, column := range h.columns {
		if column != "" && total[column] > 1 {
			soFar[column]++
			names[i] = numberedName(column, soFar[column])
		}
	}
	return names
}

// matchNumberedNames finds a column for each wanted name that is a numbered one, unless some column
// is really called so. A column fills only one slot, so one that is wanted by its plain name is left out.
func (h *header) matchNumberedNames(log *row.Log) {
	mayBeNumbered := func(wanted string) bool { return strings.Contains(wanted, "#") }
	if !slices.ContainsFunc(log.Wanted.List(), mayBeNumbered) {
		return
	}
	for column, numbered := range h.numberedNames() {
		slot, exact := log.Wanted.Find([]byte(numbered))
		if slot == row.NoSlot || numbered == h.columns[column] || h.wants(column) || h.has(slot) {
			continue
		}
		h.matches[slot] = match{columns: []int{column}, exact: exact}
		h.slots[column] = slot
	}
}

// numberedAdvice offers the numbered names of the first two of some columns. It returns the end of a message.
func (h *header) numberedAdvice(columns []int) string {
	names := h.numberedNames()
	return ", or ask for " + message.Quote(names[columns[0]]) + " or " + message.Quote(names[columns[1]])
}

// DistinctNames returns a name for each column that finds only that column.
// Columns of timestamps that share a name are read as one, and so are listed once.
func (t *Table) DistinctNames() []string {
	h := &t.header
	var names []string
	for column, numbered := range h.numberedNames() {
		switch {
		case numbered == "", slices.Contains(h.moreTimeColumns, column):
			// It is left out.
		case len(h.moreTimeColumns) > 0 && h.slots[column] == t.TimeSlot:
			names = append(names, h.columns[column])
		default:
			names = append(names, numbered)
		}
	}
	return names
}
