package report

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/tristl/tristl/examples/stlcheck/internal/check"
	"github.com/tristl/tristl/examples/stlcheck/internal/explain"
	"github.com/tristl/tristl/examples/stlcheck/internal/ticks"
)

// ribbonCells keeps a ribbon and its indent within 80 columns.
const ribbonCells = 76

// A style is the parameters of a terminal's escape sequence.
type style string

const (
	plain  style = ""
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "32"
	yellow style = "33"
	alarm  style = "1;7;31"
)

var (
	outcomeStyles = map[check.Outcome]style{check.Violated: red, check.Undecided: yellow, check.Held: green, check.Satisfied: green}
	letterStyles  = map[byte]style{'T': green, 'F': alarm, 'U': yellow, '.': faint}
)

// A printer collects text, and paints it if colour is on.
type printer struct {
	strings.Builder
	colour bool
}

// print writes text, in which no name from a spec or a log can steer the terminal.
func (p *printer) print(s style, text string) {
	text = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
	if p.colour && s != plain && text != "" {
		text = "\x1b[" + string(s) + "m" + text + "\x1b[0m"
	}
	p.WriteString(text)
}

func (p *printer) line(s style, text string) {
	p.print(s, text)
	p.WriteByte('\n')
}

func (p *printer) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, p.String())
	return err
}

// WriteText writes the report for a person to read.
func (r Report) WriteText(w io.Writer, colour bool) error {
	p := &printer{colour: colour}
	for _, result := range r.Results {
		p.print(bold, result.Name+": ")
		p.line(outcomeStyles[result.Outcome], string(result.Outcome))
		p.line(faint, "  "+explain.Brief(result.Formula))
		p.ribbon(letters(&result, r.Ticks, ribbonCells))
		p.line(plain, "  "+r.summary(result))
		if len(result.Explained) > 0 {
			p.line(plain, "  "+r.first(result)+":")
			p.reasons(result.Explained[0].Why)
		}
		p.warnings("  ", result.Warnings)
		p.line(plain, "")
	}
	if _, width := new(ticks.Strip[check.Marks]).Fold(r.Ticks, ribbonCells); width > 1 {
		p.line(faint, fmt.Sprintf("A letter of a ribbon is the worst verdict of %d ticks.", width))
	}
	p.warnings("", r.Warnings)
	p.print(plain, r.Log+", "+r.extent())
	separator := ": "
	for _, outcome := range outcomes {
		if n := r.Count(outcome); n > 0 {
			p.print(plain, separator)
			p.print(outcomeStyles[outcome], fmt.Sprintf("%d %s", n, outcome))
			separator = ", "
		}
	}
	p.line(plain, "")
	return p.writeTo(w)
}

// first introduces the reasons of the first violation.
func (r Report) first(result check.Result) string {
	v := result.Explained[0]
	if result.EveryTick {
		return "first " + r.when(v)
	}
	return "known at " + r.moment(v.KnownAt, v.KnownLine)
}

// WriteAlert writes one violation, while the log is still being read.
func (r Report) WriteAlert(w io.Writer, colour bool, requirement string, v check.Violation) error {
	p := &printer{colour: colour}
	p.print(red, "! "+requirement)
	p.line(plain, " is violated "+r.when(v))
	p.reasons(v.Why)
	return p.writeTo(w)
}

func (p *printer) ribbon(letters string) {
	p.print(plain, "  ")
	for letters != "" {
		rest := strings.TrimLeft(letters, letters[:1])
		p.print(letterStyles[letters[0]], letters[:len(letters)-len(rest)])
		letters = rest
	}
	p.line(plain, "")
}

func (p *printer) reasons(reasons []explain.Reason) {
	for _, s := range sentences(reasons) {
		p.print(faint, "    "+s.Branch)
		p.print(bold, s.Subject)
		p.print(plain, "  "+s.Claim)
		if s.Evidence != "" {
			p.print(plain, ": "+s.Evidence)
		}
		p.line(plain, "")
	}
}

func (p *printer) warnings(indent string, warnings []string) {
	for _, warning := range warnings {
		p.print(yellow, indent+"warning: ")
		p.line(plain, warning)
	}
}

// letters returns a ribbon: the worst verdict in each cell, or a dot outside the window.
func letters(result *check.Result, length int64, most int) string {
	cells, _ := result.Ribbon.Fold(length, most)
	var b strings.Builder
	for _, marks := range cells {
		if marks == 0 {
			b.WriteByte('.')
		} else {
			b.WriteString(marks.Verdict().String())
		}
	}
	return b.String()
}
