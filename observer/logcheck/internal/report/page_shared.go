package report

import (
	"fmt"
	"strings"

	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
)

// sharedParts are the large parts of a view's plots. Many charts may show
// one signal, so the view has each part once, and the charts refer to it by its id.
type sharedParts struct {
	Paths  []sharedPart // SVG paths
	Values []sharedPart // for the tooltip, with a line for each cell

	viewID    string
	pathIDs   map[string]string
	valuesIDs map[valuesKey]string
}

type sharedPart struct {
	ID, Content string
}

// A valuesKey needs no grid, since all charts of one run have the same.
type valuesKey struct {
	signals  *plot.Signals
	quantity plot.Quantity
}

func newSharedParts(viewID string) *sharedParts {
	return &sharedParts{viewID: viewID, pathIDs: map[string]string{}, valuesIDs: map[valuesKey]string{}}
}

// addPath returns the id of a path, or "" if it is empty.
func (s *sharedParts) addPath(path string) string {
	if path != "" && s.pathIDs[path] == "" {
		id := fmt.Sprintf("%sp%d", s.viewID, len(s.Paths))
		s.pathIDs[path] = id
		s.Paths = append(s.Paths, sharedPart{ID: id, Content: path})
	}
	return s.pathIDs[path]
}

// addValues returns the id of the values of a quantity.
func (s *sharedParts) addValues(signals *plot.Signals, quantity plot.Quantity, grid plot.Grid) string {
	key := valuesKey{signals: signals, quantity: quantity}
	if id, ok := s.valuesIDs[key]; ok {
		return id
	}
	lines := signals.Values(quantity, grid)
	for i := range lines {
		lines[i] = Printable(lines[i]) // A line break in a sample would shift all later cells.
	}
	id := fmt.Sprintf("%sd%d", s.viewID, len(s.Values))
	s.valuesIDs[key] = id
	s.Values = append(s.Values, sharedPart{ID: id, Content: strings.Join(lines, "\n")})
	return id
}
