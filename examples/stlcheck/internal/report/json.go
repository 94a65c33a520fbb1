package report

import (
	"encoding/json"
	"io"
	"math"

	"github.com/tristl/tristl/examples/stlcheck/internal/check"
	"github.com/tristl/tristl/examples/stlcheck/internal/explain"
	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
	"github.com/tristl/tristl/kleene"
)

type jsonReport struct {
	Ticks        int64             `json:"ticks"`
	Requirements []jsonRequirement `json:"requirements"`
	Warnings     []string          `json:"warnings"`
	Error        string            `json:"error,omitempty"`
}

type jsonRequirement struct {
	Name           string         `json:"name"`
	Outcome        check.Outcome  `json:"outcome"`
	Violations     int64          `json:"violations"`
	Formula        string         `json:"formula"`
	DecidedAt      *int64         `json:"decided_at"`
	OpenTicks      int64          `json:"open_ticks"`
	GapTicks       int64          `json:"gap_ticks"`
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
	Tick      int64        `json:"tick"`
	Line      *int64       `json:"line"`
	KnownAt   int64        `json:"known_at"`
	KnownLine int64        `json:"known_line"`
	Why       []jsonReason `json:"why"`
}

type jsonReason struct {
	Depth   int          `json:"depth"`
	Name    string       `json:"name,omitempty"`
	Formula string       `json:"formula"`
	Verdict kleene.Value `json:"verdict"`
	Ticks   [][2]int64   `json:"ticks"`
	Samples []jsonSample `json:"samples,omitempty"`
}

type jsonSample struct {
	Signal string     `json:"signal"`
	Ticks  [][2]int64 `json:"ticks"`
	Min    *number    `json:"min"`
	Max    *number    `json:"max"`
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
	out := jsonReport{Ticks: r.Ticks, Warnings: append([]string{}, r.Warnings...)}
	if r.Err != nil {
		out.Error = r.Err.Error()
	}
	for _, result := range r.Results {
		out.Requirements = append(out.Requirements, requirementJSON(result, r.Ticks))
	}
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(out)
}

func requirementJSON(r check.Result, length int64) jsonRequirement {
	out := jsonRequirement{
		Name: r.Name, Outcome: r.Outcome, Violations: r.Violations(), Formula: explain.Text(r.Formula),
		DecidedAt: orNull(r.DecidedAt, r.DecidedAt >= 0), OpenTicks: r.OpenTicks, GapTicks: r.GapTicks,
		Ribbon: letters(&r, length, ribbonCells), Warnings: append([]string{}, r.Warnings...),
	}
	if m := r.Margin; m.Unavailable == "" {
		out.Margin = &jsonMargin{number(m.Lo), number(m.Hi), orNull(m.Tick, m.Tick >= 0)}
	} else {
		out.Warnings = append(out.Warnings, margin(r))
	}
	if len(r.Explained) > 0 {
		v := r.Explained[0]
		out.FirstViolation = &jsonViolation{v.Tick, orNull(v.Line, v.Line > 0), v.KnownAt, v.KnownLine, reasonsJSON(v.Why)}
	}
	return out
}

func reasonsJSON(reasons []explain.Reason) []jsonReason {
	out := make([]jsonReason, len(reasons))
	for i, r := range reasons {
		out[i] = jsonReason{Depth: r.Depth, Name: r.Formula.Origin().Name, Formula: explain.Brief(r.Formula), Verdict: r.Verdict, Ticks: pairs(r.At)}
		for _, v := range r.Samples {
			out[i].Samples = append(out[i].Samples, jsonSample{v.Name, pairs(v.At), orNull(number(v.Min), v.Known), orNull(number(v.Max), v.Known)})
		}
	}
	return out
}

func pairs(set ticks.Set) [][2]int64 {
	out := make([][2]int64, len(set))
	for i, r := range set {
		out[i] = [2]int64{r.From, r.To}
	}
	return out
}

func orNull[T int64 | number](value T, known bool) *T {
	if !known {
		return nil
	}
	return &value
}
