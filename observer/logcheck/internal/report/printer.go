package report

import (
	"io"
	"strings"

	"github.com/tristl/tristl/observer/check"
)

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

func (p *printer) print(s style, text string) {
	text = Printable(text)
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

func (p *printer) ribbon(letters string) {
	p.print(plain, "  ")
	for letters != "" {
		rest := strings.TrimLeft(letters, letters[:1])
		p.print(letterStyles[letters[0]], letters[:len(letters)-len(rest)])
		letters = rest
	}
	p.line(plain, "")
}

func (p *printer) reasons(indent string, reasons []check.Reason) {
	for _, s := range reasons {
		p.print(faint, indent+s.Branch)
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
