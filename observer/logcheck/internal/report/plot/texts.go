package plot

import (
	"slices"
	"strings"
)

const (
	mostTextBytes   = 200 // A longer sample is cut.
	mostTextsInCell = 3
	bandColours     = 6 // The page's style has the classes c1 to c6.
)

// A textCell sums up the samples of a text signal at some ticks.
type textCell struct {
	texts   [mostTextsInCell]string // the first distinct samples, followed by empty strings
	hasMore bool                    // There were more distinct samples than that.
	hasGap  bool                    // A sample was missing at one of the ticks.
}

func newTextCell(text string) textCell {
	if len(text) > mostTextBytes {
		// The cut may split a character, whose first bytes are then dropped.
		text = strings.ToValidUTF8(text[:mostTextBytes], "") + "…"
	}
	return textCell{texts: [mostTextsInCell]string{text}, hasGap: text == ""}
}

// list returns the distinct samples that the cell has kept.
func (c *textCell) list() []string {
	count := slices.Index(c.texts[:], "")
	if count < 0 {
		return c.texts[:]
	}
	return c.texts[:count]
}

func (c textCell) merge(other textCell) textCell {
	c.hasMore = c.hasMore || other.hasMore
	c.hasGap = c.hasGap || other.hasGap
	for _, text := range other.list() {
		kept := c.list()
		if slices.Contains(kept, text) {
			continue
		}
		if len(kept) < mostTextsInCell {
			c.texts[len(kept)] = text
		} else {
			c.hasMore = true
		}
	}
	return c
}

func (c textCell) withGap() textCell {
	c.hasGap = true
	return c
}

// String describes the cell for the tooltip. Each sample is quoted, so that it cannot pass for a word such as missing.
func (c textCell) String() string {
	if len(c.list()) == 0 {
		return "missing"
	}
	text := "“" + strings.Join(c.list(), "”, “") + "”"
	if c.hasMore {
		text += " and others"
	}
	if c.hasGap {
		text += ", some missing"
	}
	return text
}

// A Band is a stretch of a text signal in which every cell has the same texts.
type Band struct {
	Left, Width float64 // in percent of the time axis
	Text        string
	Colour      int // from 1 to bandColours, or 0 if the band has several texts
}

// drawTexts draws a text signal as a row of bands. The same text always has the same colour.
func drawTexts(name string, cells []textCell, grid Grid) Plot {
	var bands []Band
	colours := map[string]int{}
	textsOf := func(c textCell) [mostTextsInCell]string { return c.texts }
	for start, end := range stretches(cells, textsOf) {
		texts := cells[start].list()
		if len(texts) == 0 {
			continue
		}
		left := grid.cellPercent(start)
		band := Band{Left: left, Width: grid.cellPercent(end) - left, Text: strings.Join(texts, " / ")}
		if len(texts) == 1 {
			if _, ok := colours[band.Text]; !ok {
				colours[band.Text] = 1 + len(colours)%bandColours
			}
			band.Colour = colours[band.Text]
		}
		bands = append(bands, band)
	}
	return Plot{
		Name:   name,
		IsText: true,
		Gaps:   Boxes(cells, func(c textCell) bool { return c.hasGap }, 0, plotHeight),
		Bands:  bands,
	}
}
