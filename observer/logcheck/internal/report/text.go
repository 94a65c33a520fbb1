package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/tristl/tristl/observer/check"
)

// ribbonCells keeps a ribbon and its indent within 80 columns.
const ribbonCells = 76

// WriteText writes the report for a person to read.
func (r Report) WriteText(w io.Writer, colour bool) error {
	p := &printer{colour: colour}
	var width int64
	for _, result := range r.Results {
		p.print(bold, result.Requirement+": ")
		p.line(outcomeStyles[result.Outcome], result.Outcome.String())
		p.line(faint, "  "+brief(result.Formula))
		ribbon, ticks := letters(result.Ribbon, r.Ticks)
		p.ribbon(ribbon)
		p.line(plain, "  "+r.summary(result))
		if width = max(width, ticks); len(r.Keys) > 0 {
			r.writeFailures(p, result)
		} else {
			r.writeFirst(p, "  ", result)
		}
		p.warnings("  ", result.Warnings)
		p.line(plain, "")
	}
	if len(r.Keys) > 1 {
		p.line(faint, fmt.Sprintf("A letter of a ribbon is the worst verdict of %s under any key, each from its first row.", Plural(width, "tick")))
	} else if width > 1 {
		p.line(faint, fmt.Sprintf("A letter of a ribbon is the worst verdict of %d ticks.", width))
	}
	p.warnings("", r.Warnings)
	r.writeSummary(p)
	return p.writeTo(w)
}

func (r Report) writeFirst(p *printer, indent string, result Result) {
	if len(result.Explained) > 0 {
		p.line(plain, indent+r.first(result, result.Explained[0])+":")
		p.reasons(indent+"  ", result.Explained[0].Why)
	}
}

func (r Report) writeFailures(p *printer, result Result) {
	for _, f := range result.Failed[:min(len(result.Failed), keysShown)] {
		p.print(bold, "  "+r.keyed(f.Key)+": ")
		p.print(outcomeStyles[f.Outcome], f.Outcome.String())
		p.line(plain, "; "+r.summary(*f.Result))
		r.writeFirst(p, "    ", *f.Result)
	}
	if rest := r.unshown(result); rest != "" {
		p.line(plain, "  "+rest)
	}
}

func (r Report) writeSummary(p *printer) {
	p.print(plain, r.Log+", "+r.extent())
	separator := ": "
	for _, outcome := range outcomes {
		if n := r.Count(outcome); n > 0 {
			p.print(plain, separator)
			p.print(outcomeStyles[outcome], fmt.Sprintf("%d %s", n, outcome))
			separator = ", "
		}
	}
	p.line(yellow, r.openNote())
}

// first introduces the reasons of the first violation.
func (r Report) first(result Result, v Violation) string {
	if result.EveryTick {
		return "first " + r.when(v)
	}
	return "known at " + r.moment(v.KnownAt, v.KnownLine)
}

// WriteAlert writes one violation, while the log is still being read.
func (r Report) WriteAlert(w io.Writer, colour bool, requirement string, v Violation) error {
	p := &printer{colour: colour}
	p.print(red, "! "+requirement)
	if p.print(plain, " is violated "); v.Key != "" {
		p.print(plain, "for "+r.keyed(v.Key)+" ")
	}
	p.line(plain, r.when(v))
	p.reasons("    ", v.Why)
	return p.writeTo(w)
}

// letters returns a ribbon of so many ticks, and the ticks in a letter. A
// letter is the worst verdict among them, or a dot outside the window.
func letters(ribbon check.Ribbon, ticks int64) (text string, width int64) {
	if ticks == 0 {
		return "", 1
	}
	used := (ticks-1)/ribbon.Width + 1
	group := (used + ribbonCells - 1) / ribbonCells
	var b strings.Builder
	for _, marks := range fold(ribbon.Cells, group, int((used+group-1)/group), either) {
		switch worst(marks) {
		case 0:
			b.WriteByte('.')
		case check.MarkTrue:
			b.WriteByte('T')
		case check.MarkFalse:
			b.WriteByte('F')
		default:
			b.WriteByte('U')
		}
	}
	return b.String(), group * ribbon.Width
}
