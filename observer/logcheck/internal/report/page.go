package report

import (
	"bytes"
	_ "embed" // for the template, the style and the scripts
	"fmt"
	"html/template"
	"io"
	"slices"
	"strings"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/logcheck/internal/report/plot"
)

// The page shows one view at a time: the overview of the whole report, or the view of one key.
// A view (page_view.go) has a card for each requirement (page_card.go), and each card has a chart (page_chart.go).

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	pageStyle template.CSS
	//go:embed page_clock.js
	clockScript template.JS
	//go:embed page_zoom.js
	zoomScript template.JS
	//go:embed page_tooltip.js
	tooltipScript template.JS
	//go:embed page_links.js
	linksScript template.JS
)

// These limits keep a page small enough to send and quick to open.
const (
	mostOverviewBytes = 2_000_000
	// mostBytesOfKeys is for the views of all keys together.
	mostBytesOfKeys = 3_000_000
	// leastBytesOfKey is the least room that a key's view is offered. With less, its plots would show too little.
	leastBytesOfKey = 120_000
	mostKeysListed  = 200
)

// overviewID is the id of the overview's element.
const overviewID = "all"

// A page is the data of the template "page" in page.html.
type page struct {
	Title    string
	By       string
	Keys     []listedKey
	Overview template.HTML
	Style    template.CSS
	Script   template.JS
}

// A listedKey is a key that the overview names.
type listedKey struct {
	Name    string
	Outcome check.Outcome // the worst of its requirements
	Summary string
	ID      string        // that of its view, or "" if the page has no room for one
	View    template.HTML // It is empty if ID is.
}

// WriteHTML writes the report, with plots of the signals, as one page that needs no other file.
func (r Report) WriteHTML(w io.Writer, signals *plot.Signals) error {
	layout, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	r.showsDates = true
	keys, err := r.renderKeys(layout)
	if err != nil {
		return err
	}
	content := viewContent{report: r, id: overviewID, signals: signals, keys: keys}
	overview, err := renderView(layout, content, mostOverviewBytes)
	if err != nil {
		return err
	}
	p := page{
		Title:    r.title(),
		By:       r.By,
		Keys:     keys,
		Overview: overview,
		Style:    pageStyle,
		Script:   clockScript + zoomScript + tooltipScript + linksScript, // Each uses names from those before it.
	}
	var text bytes.Buffer
	if err := layout.Execute(&text, p); err != nil {
		return err
	}
	_, err = w.Write(printableHTML(text.Bytes()))
	return err
}

// renderKeys lists the keys, the worst first, and gives each a view for as long as there is room.
func (r Report) renderKeys(layout *template.Template) ([]listedKey, error) {
	runs := slices.Clone(r.Keys)
	slices.SortStableFunc(runs, func(a, b Run) int { return compareOutcomes(a.outcome(), b.outcome()) })
	runs = runs[:min(len(runs), mostKeysListed)]

	var keys []listedKey
	room := mostBytesOfKeys
	for i, run := range runs {
		key := listedKey{Name: run.Key, Outcome: run.outcome(), Summary: run.summary()}
		if room > 0 {
			content := viewContent{report: r.onlyKey(run), id: fmt.Sprint("k", i), signals: run.Plots}
			fairShare := room / (len(runs) - i)
			view, err := renderView(layout, content, max(fairShare, leastBytesOfKey))
			if err != nil {
				return nil, err
			}
			room -= len(view)
			if room >= 0 {
				key.ID = content.id
				key.View = view
			}
		}
		keys = append(keys, key)
	}
	return keys, nil
}

// summary counts the outcomes of a run, as in "1 violated, 2 held".
func (run Run) summary() string {
	var parts []string
	if run.Err != nil {
		parts = append(parts, describeFault(run))
	}
	for _, total := range countOutcomes(run.Results) {
		parts = append(parts, total.String())
	}
	return strings.Join(parts, ", ")
}

// renderView returns the HTML of a view. While that is too large,
// it draws it again with half as many cells, as long as that leaves enough to see.
func renderView(layout *template.Template, content viewContent, mostBytes int) (template.HTML, error) {
	var text bytes.Buffer
	mostCells := plot.CellsFor(content.signals.Len() + len(content.report.Results))
	for {
		v := newView(content, mostCells)
		text.Reset()
		if err := layout.ExecuteTemplate(&text, "view", v); err != nil {
			return "", err
		}
		if text.Len() <= mostBytes || v.cellsDrawn <= plot.FewestCells {
			return template.HTML(text.String()), nil // The template has escaped all of it.
		}
		mostCells = max(v.cellsDrawn/2, plot.FewestCells)
	}
}
