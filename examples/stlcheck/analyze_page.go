package main

import (
	"cmp"
	"context"
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"strings"

	"github.com/tristl/tristl/observer/logcheck"
	"github.com/tristl/tristl/observer/speccheck"
	"github.com/tristl/tristl/stl"
)

//go:embed analyze_page.html
var analysisTemplate string

// An analysisPage is the data of the template.
type analysisPage struct {
	Spec         string
	Summary      string // the report as text
	Requirements []drawnRequirement
}

type drawnRequirement struct {
	Name, Formula string
	Logs          []drawnLog
}

// A drawnLog is an example, drawn as the whole page that a check of it would give.
type drawnLog struct {
	Verb    string
	Page    string // It is empty if there is no example, or if it could not be drawn.
	Fault   error
	Signals int
}

// writeAnalysisPage writes the findings, and under them the examples of each requirement.
func writeAnalysisPage(w io.Writer, specName string, spec *stl.Spec, report *speccheck.Report) error {
	var summary strings.Builder
	if err := report.WriteText(&summary); err != nil {
		return err
	}
	page := analysisPage{Spec: specName, Summary: summary.String()}
	for i, example := range report.Examples {
		r := spec.Requirements[i]
		drawn := drawnRequirement{Name: r.Name, Formula: cmp.Or(r.Formula.Origin().Text, r.Formula.String())}
		for _, log := range logsOf(example) {
			drawing := drawnLog{Verb: log.verb, Signals: len(r.Formula.Signals())}
			if log.csv != "" {
				drawing.Page, drawing.Fault = drawExample(spec, r, log)
			}
			drawn.Logs = append(drawn.Logs, drawing)
		}
		page.Requirements = append(page.Requirements, drawn)
	}
	parsed, err := template.New("analysis").Parse(analysisTemplate)
	if err != nil {
		return err
	}
	return parsed.Execute(w, page)
}

// drawExample checks a log against one requirement alone, so that the page has only its signals.
func drawExample(spec *stl.Spec, r stl.Requirement, log exampleLog) (string, error) {
	heading := stl.Signal(r.Name).String()
	if r.IsAtEnd() {
		heading += " at end"
	}
	var options []logcheck.Option
	if spec.Period > 0 {
		options = append(options, logcheck.WithPeriod(spec.Period))
	}
	logs := []logcheck.Log{logcheck.Reader("A log that "+log.verb+" it", strings.NewReader(log.csv))}
	alone := fmt.Sprintf("unit ticks\nrequire %s: %v", heading, r.Formula)
	report, err := logcheck.Run(context.Background(), alone, logs, options...)
	if err != nil {
		return "", err
	}
	var page strings.Builder
	err = report.WriteHTML(&page)
	return page.String(), err
}
