package report

import (
	"encoding/json"
	"io"
	"strings"

	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/observer/internal/explain"
)

// These types define the JSON format. Programs read it, so a key may be added, but never changed or removed.
// A nil pointer is written as null, which means that the value is not known or does not apply.

type jsonReport struct {
	jsonRun
	Keys  *[]jsonKey `json:"keys,omitempty"` // This is a pointer so that an empty list is still written.
	Error string     `json:"error,omitempty"`
}

type jsonKey struct {
	Key string `json:"key"`
	jsonRun
	Error string `json:"error,omitempty"`
}

type jsonRun struct {
	Ticks        int64             `json:"ticks"`
	Period       float64           `json:"period,omitempty"` // in seconds
	Start        string            `json:"start,omitempty"`
	Requirements []jsonRequirement `json:"requirements"`
	Warnings     []string          `json:"warnings"`
}

type jsonRequirement struct {
	Name           string         `json:"name"`
	Outcome        check.Outcome  `json:"outcome"`
	Violations     int64          `json:"violations"`
	Incidents      int64          `json:"incidents"`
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
	Lo   json.RawMessage `json:"lo"`
	Hi   json.RawMessage `json:"hi"`
	Tick *int64          `json:"tick"`
}

type jsonViolation struct {
	Key       string         `json:"key,omitempty"`
	Tick      int64          `json:"tick"`
	Time      string         `json:"time,omitempty"`
	Line      *int64         `json:"line"`
	KnownAt   int64          `json:"known_at"`
	KnownLine *int64         `json:"known_line"`
	Why       []check.Reason `json:"why"`
}

// WriteJSON writes the report as one JSON object on one line.
func (r Report) WriteJSON(w io.Writer) error {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false) // Formulas are full of < and >, and should stay readable.
	if err := encoder.Encode(newJSONReport(r)); err != nil {
		return err
	}
	_, err := io.WriteString(w, printableJSON(text.String()))
	return err
}

func newJSONReport(r Report) jsonReport {
	out := jsonReport{jsonRun: newJSONRun(r)}
	// The ribbons are as long as the longest run, but the count of ticks is that of all runs together.
	out.Ticks = r.totalTicks()
	if r.Err != nil {
		out.Error = r.Err.Error()
	}
	if r.By != "" {
		keys := make([]jsonKey, len(r.Keys))
		for i, run := range r.Keys {
			alone := Report{Period: run.Period} // Unlike onlyKey, this has the key's own warnings, and not the log's.
			alone.SetRun(run)
			keys[i] = jsonKey{Key: run.Key, jsonRun: newJSONRun(alone)}
			if run.Err != nil {
				keys[i].Error = run.Err.Error()
			}
		}
		out.Keys = &keys
	}
	return out
}

func newJSONRun(r Report) jsonRun {
	requirements := make([]jsonRequirement, len(r.Results))
	for i, result := range r.Results {
		requirements[i] = newJSONRequirement(r, result)
	}
	return jsonRun{
		Ticks:        r.Ticks,
		Period:       r.Period.Seconds(),
		Start:        r.loggedTime(0),
		Requirements: requirements,
		Warnings:     emptyIfNil(r.Warnings),
	}
}

func newJSONRequirement(r Report, result Result) jsonRequirement {
	letters, _ := ribbonLetters(result.Ribbon, r.Ticks)
	out := jsonRequirement{
		Name:         result.Requirement,
		Outcome:      result.Outcome,
		Violations:   result.Violations,
		Incidents:    result.Incidents,
		Formula:      result.Formula,
		DecidedAt:    tickOrNull(result.DecidedAt),
		OpenTicks:    result.OpenTicks,
		GapTicks:     result.GapTicks,
		StartupTicks: result.StartupTicks,
		Ribbon:       letters,
		Warnings:     emptyIfNil(result.Warnings),
	}
	if result.Margin != nil {
		out.Margin = &jsonMargin{
			Lo:   explain.JSONNumber(result.Margin.Lo),
			Hi:   explain.JSONNumber(result.Margin.Hi),
			Tick: tickOrNull(result.Margin.Tick),
		}
	}
	if len(result.Explained) > 0 {
		first := result.Explained[0]
		out.FirstViolation = &jsonViolation{
			Key:       first.Key,
			Tick:      first.Tick,
			Time:      r.withClockOf(first.Key).loggedTime(first.Tick),
			Line:      lineOrNull(first.Line),
			KnownAt:   first.KnownAt,
			KnownLine: lineOrNull(first.KnownLine),
			Why:       first.Why,
		}
	}
	return out
}

// tickOrNull returns nil for -1, which stands for no tick.
func tickOrNull(tick int64) *int64 {
	if tick < 0 {
		return nil
	}
	return &tick
}

// lineOrNull returns nil for 0, which stands for no line.
func lineOrNull(line int64) *int64 {
	if line <= 0 {
		return nil
	}
	return &line
}

// emptyIfNil makes JSON write a list with no items as [], and not as null.
func emptyIfNil(list []string) []string {
	if list == nil {
		return []string{}
	}
	return list
}
