package listing

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/tristl/tristl/observer/internal/explain"
	"github.com/tristl/tristl/observer/logcheck/internal/report"
	"github.com/tristl/tristl/stl"
)

// WriteText writes a table with a row for each signal, and then the warnings and a line of totals.
func (l Listing) WriteText(w io.Writer) error {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "signal\trate\tcount\trange")
	for _, s := range l.Signals {
		name := report.Printable(stl.Signal(s.Name).String())
		values := report.Printable(s.describeRange())
		fmt.Fprintf(table, "%s\t%s\t%d\t%s\n", name, describeRate(s.Rate()), s.Count, values)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	for _, warning := range l.Warnings {
		fmt.Fprintln(&text, "warning:", report.Printable(warning))
	}
	fmt.Fprintf(&text, "%s: %s\n", report.Printable(l.Log), report.Plural(int64(len(l.Signals)), "signal"))
	_, err := io.WriteString(w, text.String())
	return err
}

func describeRate(rate float64) string {
	switch {
	case rate == 0:
		return "-"
	case rate >= 100:
		return fmt.Sprintf("%.0f Hz", rate)
	default:
		return fmt.Sprintf("%.3g Hz", rate)
	}
}

func (s *Signal) describeRange() string {
	var parts []string
	switch {
	case s.Min == s.Max:
		parts = append(parts, explain.Exact(s.Min))
	case s.Min < s.Max:
		parts = append(parts, explain.Exact(s.Min)+" to "+explain.Exact(s.Max))
	}
	for _, text := range s.Texts {
		parts = append(parts, fmt.Sprintf("%.40q", text))
	}
	if s.MoreTexts {
		parts = append(parts, "…")
	}
	if s.Missing > 0 {
		parts = append(parts, strconv.FormatInt(s.Missing, 10)+" missing")
	}
	if len(parts) == 0 {
		return "-"
	}
	return strings.Join(parts, ", ")
}

// These types define the JSON format. A key may be added, but never changed or removed.

type jsonListing struct {
	Log      string       `json:"log"`
	Signals  []jsonSignal `json:"signals"`
	Warnings []string     `json:"warnings"`
}

type jsonSignal struct {
	Name    string          `json:"name"`
	Rate    *float64        `json:"rate"`
	Count   int64           `json:"count"`
	Missing int64           `json:"missing"`
	Min     json.RawMessage `json:"min"`
	Max     json.RawMessage `json:"max"`
	Texts   []string        `json:"texts,omitempty"`
}

// WriteJSON writes the listing as one JSON object on one line.
func (l Listing) WriteJSON(w io.Writer) error {
	out := jsonListing{Log: l.Log, Signals: []jsonSignal{}, Warnings: append([]string{}, l.Warnings...)}
	for _, s := range l.Signals {
		signal := jsonSignal{Name: s.Name, Count: s.Count, Missing: s.Missing, Texts: s.Texts}
		if rate := s.Rate(); rate > 0 {
			signal.Rate = &rate
		}
		if s.Min <= s.Max {
			signal.Min = explain.JSONNumber(s.Min)
			signal.Max = explain.JSONNumber(s.Max)
		}
		out.Signals = append(out.Signals, signal)
	}
	return json.NewEncoder(w).Encode(out)
}
