package speccheck

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/tristl/tristl/stl"
)

// A Kind is a kind of finding. Its value is its name in JSON.
type Kind string

// The kinds of finding. All but Implied make [Report.Err] fail.
const (
	// Conflict means that no run meets all of the requirements, and that none of them can be left out.
	Conflict Kind = "conflict"
	// CannotFail means that no run violates the requirement.
	CannotFail Kind = "cannot_fail"
	// CannotFire means that a premise of the requirement cannot hold without some requirement being violated.
	CannotFire Kind = "cannot_fire"
	// Implied means that the first requirement can be violated only together with one of the others.
	Implied Kind = "implied"
	// Unknown means that a question about the requirements has no answer, as when time ran out.
	Unknown Kind = "unknown"
)

// kinds are in the order of a report.
var kinds = []Kind{Conflict, CannotFail, CannotFire, Implied, Unknown}

// A Finding is a fault of a spec, or a question about it that was not answered.
type Finding struct {
	Kind         Kind     `json:"kind"`
	Requirements []string `json:"requirements"`
	Lines        []int    `json:"lines"` // where the formula of each starts, or 0 if it was built in Go
	Message      string   `json:"message"`
}

// String returns the finding as one line that cannot steer a terminal.
func (f Finding) String() string {
	var names []string
	for i, name := range f.Requirements {
		if i < len(f.Lines) {
			name = withLine(name, f.Lines[i])
		}
		names = append(names, name)
	}
	if f.Kind == Implied && len(names) > 0 {
		names = names[:1] // The message names the others.
	}
	return printable(fmt.Sprintf("%s: %s: %s", f.Kind, strings.Join(names, ", "), f.Message))
}

func withLine(name string, line int) string {
	if line == 0 {
		return name
	}
	return fmt.Sprintf("%s (line %d)", name, line)
}

// printable escapes each character that is not shown as itself.
func printable(text string) string {
	var shown strings.Builder
	for _, character := range text {
		if unicode.IsGraphic(character) {
			shown.WriteRune(character)
		} else {
			shown.WriteString(strings.Trim(strconv.QuoteRune(character), "'"))
		}
	}
	return shown.String()
}

// A Report is what [Run] found.
type Report struct {
	// Satisfiable says whether a run meets all requirements. It is nil if that is not known.
	Satisfiable *bool `json:"satisfiable"`
	// Ticks is the length of the runs that were searched. A finding speaks of runs of that length.
	Ticks int64 `json:"ticks"`
	// Findings are in the order of their kinds, and then of the spec.
	Findings []Finding `json:"findings"`
	// Examples has one entry for each requirement under [WithExamples], in the order of the spec.
	Examples []Example `json:"-"`

	strictWarnings []stl.Warning // Under WithStrict, these are the warnings of the spec.
}

// Err returns nil if there is no finding but [Implied]. Under [WithStrict] the spec must have no warning either.
// Then stlcheck exits with 0.
func (r *Report) Err() error {
	var faults []error
	for _, finding := range r.Findings {
		if finding.Kind != Implied {
			faults = append(faults, errors.New(finding.String()))
		}
	}
	for _, warning := range r.strictWarnings {
		faults = append(faults, errors.New("warning: "+printable(warning.String())))
	}
	return errors.Join(faults...)
}

// WriteJSON writes the report, without its examples, as one JSON object on one line.
func (r *Report) WriteJSON(w io.Writer) error { return json.NewEncoder(w).Encode(r) }

// WriteText writes the report, without its examples, for a person to read.
func (r *Report) WriteText(w io.Writer) error {
	var text strings.Builder
	for _, finding := range r.Findings {
		fmt.Fprintln(&text, finding)
	}
	if len(r.Findings) > 0 {
		text.WriteString("\n")
	}
	fmt.Fprintf(&text, "%s; %s\n", r.describeSatisfiability(), r.countFindings())
	if r.Ticks > 0 {
		fmt.Fprintf(&text, "Searched runs of %d ticks, in real numbers, with no missing samples.\n", r.Ticks)
	}
	_, err := io.WriteString(w, text.String())
	return err
}

func (r *Report) describeSatisfiability() string {
	switch {
	case r.Satisfiable == nil:
		return "not known to be satisfiable"
	case *r.Satisfiable:
		return "satisfiable"
	default:
		return "not satisfiable"
	}
}

func (r *Report) countFindings() string {
	counts := map[Kind]int{}
	for _, finding := range r.Findings {
		counts[finding.Kind]++
	}
	var parts []string
	for _, kind := range kinds {
		if counts[kind] > 0 {
			parts = append(parts, fmt.Sprintf("%d %s", counts[kind], kind))
		}
	}
	if len(parts) == 0 {
		return "no findings"
	}
	return strings.Join(parts, ", ")
}
