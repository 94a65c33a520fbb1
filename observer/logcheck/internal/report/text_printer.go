package report

import (
	"io"
	"strings"

	"github.com/tristl/tristl/observer/check"
)

// A style holds the parameters of the escape sequence that sets a terminal's colour and weight.
type style string

const (
	plain       style = ""
	bold        style = "1"
	faint       style = "2"
	red         style = "1;31"
	green       style = "32"
	yellow      style = "33"
	invertedRed style = "1;7;31"
)

var outcomeStyles = map[check.Outcome]style{
	check.Violated:  red,
	check.Undecided: yellow,
	check.Held:      green,
	check.Satisfied: green,
}

// letterStyles has the style of each letter of a ribbon.
var letterStyles = map[byte]style{'T': green, 'F': invertedRed, 'U': yellow, '.': faint}

// A printer collects text for a terminal. It applies styles only if colour is set.
type printer struct {
	text   strings.Builder
	colour bool
}

// print adds text to the current line. All text comes through here, so all of it is made printable.
func (p *printer) print(s style, text string) {
	text = Printable(text)
	if p.colour && s != plain && text != "" {
		text = "\x1b[" + string(s) + "m" + text + "\x1b[0m"
	}
	p.text.WriteString(text)
}

func (p *printer) endLine() { p.text.WriteByte('\n') }

func (p *printer) printLine(s style, text string) {
	p.print(s, text)
	p.endLine()
}

// printRibbon prints a line of letters, with one escape sequence for each stretch of equal letters.
func (p *printer) printRibbon(indent, letters string) {
	p.print(plain, indent)
	for letters != "" {
		rest := strings.TrimLeft(letters, letters[:1])
		stretch := letters[:len(letters)-len(rest)]
		p.print(letterStyles[stretch[0]], stretch)
		letters = rest
	}
	p.endLine()
}

// printReasons prints the tree that explains a violation, one reason a line.
func (p *printer) printReasons(indent string, reasons []check.Reason) {
	for _, reason := range reasons {
		p.print(faint, indent+reason.Branch)
		p.print(bold, reason.Subject)
		p.print(plain, "  "+reason.Claim)
		if reason.Evidence != "" {
			p.print(plain, ": "+reason.Evidence)
		}
		p.endLine()
	}
}

// printCounts adds to a line an ending such as ": 1 violated, 2 held".
func (p *printer) printCounts(counts []outcomeCount) {
	separator := ": "
	for _, count := range counts {
		p.print(plain, separator)
		p.print(outcomeStyles[count.Outcome], count.String())
		separator = ", "
	}
}

func (p *printer) printWarnings(indent string, warnings []string) {
	for _, warning := range warnings {
		p.print(yellow, indent+"warning: ")
		p.printLine(plain, warning)
	}
}

// writeTo writes all that has been printed, in a single call.
func (p *printer) writeTo(w io.Writer) error {
	_, err := io.WriteString(w, p.text.String())
	return err
}
