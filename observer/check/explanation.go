package check

import (
	"log/slog"
	"strings"

	"github.com/tristl/tristl/kleene"
	"github.com/tristl/tristl/observer/internal/explain"
)

// An Explanation says why the first tick of a Violation is False. It prints as
// text, marshals to JSON, and is a value for slog.
type Explanation struct {
	// Violation is the one that was to be explained. If that both prolongs a
	// violation and begins another, this has only the ticks of the new one.
	Violation Violation
	// Summary says which requirement is violated, and when.
	Summary string
	// Reasons lead from the formula down to samples that are enough to make it False.
	Reasons []Reason
}

// A Reason says that a sub-formula has a verdict at some ticks. Its causes follow it, one level deeper.
type Reason struct {
	Depth int `json:"depth"`
	// Name is set if the sub-formula is a let.
	Name string `json:"name,omitempty"`
	// Formula is the text of the sub-formula, without its middle if it is long.
	Formula string       `json:"formula"`
	Verdict kleene.Value `json:"verdict"`
	// Ticks has the first and the last tick of each stretch.
	Ticks   [][2]int64 `json:"ticks"`
	Samples []Sample   `json:"samples,omitempty"`
	// Leaf is set if the sub-formula has no operands.
	Leaf bool `json:"-"`

	// These put the reason into words: the lines of the tree that lead to it, the
	// sub-formula, its verdict and ticks, and the values behind that, if any.
	Branch   string `json:"-"`
	Subject  string `json:"-"`
	Claim    string `json:"-"`
	Evidence string `json:"evidence,omitempty"`
}

// A Sample sums up a signal over some ticks.
type Sample struct {
	Signal   string
	Ticks    [][2]int64
	Min, Max float64  // These are set for a number.
	Texts    []string // These are the first few values of a text.
	Known    bool     // It is false if the signal was missing, or its values are no longer kept.
}

// String returns the summary, and the reasons as a tree below it.
func (e Explanation) String() string {
	lines := []string{explain.Sanitize(e.Summary)}
	for _, reason := range e.Reasons {
		lines = append(lines, "  "+reason.Branch+explain.Sanitize(reason.sentence()))
	}
	return strings.Join(lines, "\n")
}

// LogValue gives the fields of the violation, and as "why" the reasons that have evidence.
func (e Explanation) LogValue() slog.Value {
	var why []string
	for _, reason := range e.Reasons {
		if reason.Leaf || reason.Evidence != "" {
			why = append(why, reason.sentence())
		}
	}
	return slog.GroupValue(
		slog.String("requirement", e.Violation.Requirement),
		slog.Int64("from", e.Violation.From),
		slog.Int64("to", e.Violation.To),
		slog.Int64("known_at", e.Violation.KnownAt),
		slog.String("why", strings.Join(why, "; ")),
	)
}

func (r Reason) sentence() string {
	if r.Evidence == "" {
		return r.Subject + " " + r.Claim
	}
	return r.Subject + " " + r.Claim + ": " + r.Evidence
}
