package report

import (
	"encoding/json"
	"io"
	"math"
	"strings"

	"github.com/tristl/tristl/observer/check"
)

type jsonReport struct {
	jsonRun
	Keys  *[]jsonKey `json:"keys,omitempty"`
	Error string     `json:"error,omitempty"`
}

type jsonKey struct {
	Key string `json:"key"`
	jsonRun
}

type jsonRun struct {
	Ticks        int64             `json:"ticks"`
	Requirements []jsonRequirement `json:"requirements"`
	Warnings     []string          `json:"warnings"`
}

type jsonRequirement struct {
	Name           string         `json:"name"`
	Outcome        check.Outcome  `json:"outcome"`
	Violations     int64          `json:"violations"`
	Formula        string         `json:"formula"`
	DecidedAt      *int64         `json:"decided_at"`
	OpenTicks      int64          `json:"open_ticks"`
	GapTicks       int64          `json:"gap_ticks"`
	StartupTicks   int64          `json:"startup_ticks,omitempty"`
	Ribbon         string         `json:"ribbon"`
	Margin         *jsonMargin    `json:"margin"`
	FirstViolation *jsonViolation `json:"first_violation"`
	Warnings       []string       `json:"warnings"`
}

type jsonMargin struct {
	Lo   number `json:"lo"`
	Hi   number `json:"hi"`
	Tick *int64 `json:"tick"`
}

type jsonViolation struct {
	Key       string         `json:"key,omitempty"`
	Tick      int64          `json:"tick"`
	Line      *int64         `json:"line"`
	KnownAt   int64          `json:"known_at"`
	KnownLine *int64         `json:"known_line"`
	Why       []check.Reason `json:"why"`
}

// A number may be infinite, which JSON can only spell as a string.
type number float64

func (n number) MarshalJSON() ([]byte, error) {
	switch x := float64(n); {
	case math.IsInf(x, 1):
		return []byte(`"Infinity"`), nil
	case math.IsInf(x, -1):
		return []byte(`"-Infinity"`), nil
	default:
		return []byte(exact(x)), nil
	}
}

// WriteJSON writes the report as one JSON object on one line.
func (r Report) WriteJSON(w io.Writer) error {
	out := jsonReport{jsonRun: runJSON(Run{Ticks: r.Ticks, Results: r.Results, Warnings: r.Warnings})}
	if out.Ticks = r.allTicks(); r.Err != nil {
		out.Error = r.Err.Error()
	}
	if r.By != "" {
		keys := make([]jsonKey, len(r.Keys))
		for i, run := range r.Keys {
			keys[i] = jsonKey{run.Key, runJSON(run)}
		}
		out.Keys = &keys
	}
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(out); err != nil {
		return err
	}
	_, err := io.WriteString(w, printableJSON(text.String()))
	return err
}

func runJSON(run Run) jsonRun {
	out := jsonRun{Ticks: run.Ticks, Requirements: []jsonRequirement{}, Warnings: append([]string{}, run.Warnings...)}
	for _, result := range run.Results {
		out.Requirements = append(out.Requirements, requirementJSON(result, run.Ticks))
	}
	return out
}

func requirementJSON(r Result, ticks int64) jsonRequirement {
	out := jsonRequirement{
		Name: r.Requirement, Outcome: r.Outcome, Violations: r.Violations, Formula: r.Formula,
		DecidedAt: orNull(r.DecidedAt, r.DecidedAt >= 0), OpenTicks: r.OpenTicks, GapTicks: r.GapTicks,
		StartupTicks: r.StartupTicks, Warnings: append([]string{}, r.Warnings...),
	}
	out.Ribbon, _ = letters(r.Ribbon, ticks)
	if m := r.Margin; m != nil {
		out.Margin = &jsonMargin{number(m.Lo), number(m.Hi), orNull(m.Tick, m.Tick >= 0)}
	}
	if len(r.Explained) > 0 {
		v := r.Explained[0]
		out.FirstViolation = &jsonViolation{v.Key, v.Tick, orNull(v.Line, v.Line > 0), v.KnownAt, orNull(v.KnownLine, v.KnownLine > 0), v.Why}
	}
	return out
}

func orNull(value int64, known bool) *int64 {
	if !known {
		return nil
	}
	return &value
}
