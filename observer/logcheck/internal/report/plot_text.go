package report

import (
	"slices"
	"strings"
)

const (
	longestText = 200 // bytes that are kept of one
	textsInCell = 3
	bandColours = 6 // as many as page.css has
)

// texts sums up the samples of a text signal at some ticks.
type texts struct {
	seen          [textsInCell]string // the first that differ, then empty ones
	more, missing bool
}

func (texts) gap() texts { return texts{missing: true} }

func (t texts) merge(u texts) texts {
	t.more, t.missing = t.more || u.more, t.missing || u.missing
	for _, text := range u.list() {
		switch known := t.list(); {
		case slices.Contains(known, text):
		case len(known) < textsInCell:
			t.seen[len(known)] = text
		default:
			t.more = true
		}
	}
	return t
}

func (t *texts) list() []string {
	if n := slices.Index(t.seen[:], ""); n >= 0 {
		return t.seen[:n]
	}
	return t.seen[:]
}

// String puts each text in quotes, lest it be taken for one of the words around it.
func (t texts) String() string {
	if len(t.list()) == 0 {
		return "missing"
	}
	text := "“" + strings.Join(t.list(), "”, “") + "”"
	if t.more {
		text += " and others"
	}
	if t.missing {
		text += ", some missing"
	}
	return text
}

// A band is a stretch of a text signal that reads the same throughout.
type band struct {
	Left, Width float64 // in percent of the log
	Text        string
	Colour      int // from 1, or 0 if it has several texts
}

func textPlot(name string, cells []texts, g grid) plot {
	p := plot{Name: name, IsText: true, Values: changes(cells)}
	p.Gaps = boxes(cells, func(c texts) bool { return c.missing }, 0, plotHeight)
	colours := map[string]int{}
	for from, to := range runs(cells, func(c texts) [textsInCell]string { return c.seen }) {
		list := cells[from].list()
		if len(list) == 0 {
			continue
		}
		b := band{Left: g.edge(from), Width: g.edge(to) - g.edge(from), Text: strings.Join(list, " / ")}
		if len(list) == 1 {
			if colours[b.Text] == 0 {
				colours[b.Text] = 1 + len(colours)%bandColours
			}
			b.Colour = colours[b.Text]
		}
		p.Bands = append(p.Bands, b)
	}
	return p
}
