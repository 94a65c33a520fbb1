package offline

import (
	"encoding/binary"
	"math"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
)

// A Glossary lets text stand in a column of numbers.
//
// Its codes are adjacent floats near -2e-308, where nothing is measured, at a
// place that depends on its texts. So neither an ordinary number nor a code
// with another meaning passes for one of them.
type Glossary struct {
	texts   []string // the first stands for any text that no signal is compared with
	indices map[string]uint64
	first   uint64 // the bits of the first code
}

// NewGlossary returns the Glossary of the texts in a plan.
func NewGlossary(p *plan.Plan) *Glossary {
	g, subject := &Glossary{texts: []string{""}, indices: map[string]uint64{}}, saved.NewSubject("glossary")
	for _, s := range p.Signals {
		for _, text := range s.Literals {
			if g.indices[text] == 0 {
				g.indices[text], g.texts = uint64(len(g.texts)), append(g.texts, text)
				subject.Text(text)
			}
		}
	}
	const sign, leastNormal = 1 << 63, 1 << 52
	sum := subject.Fingerprint()
	g.first = sign | leastNormal | binary.LittleEndian.Uint64(sum[:])%leastNormal
	return g
}

// Code returns the number that stands for a text, and NaN for the empty one.
func (g *Glossary) Code(text string) float64 {
	if text == "" {
		return math.NaN()
	}
	return math.Float64frombits(g.first + g.indices[text])
}

// Stranger returns the first tick whose sample is neither a Code nor missing, or -1.
func (g *Glossary) Stranger(column []float64) int {
	for tick, x := range column {
		if g.index(x) >= uint64(len(g.texts)) && !math.IsNaN(x) {
			return tick
		}
	}
	return -1
}

func (g *Glossary) index(code float64) uint64 { return math.Float64bits(code) - g.first }

// codesOf returns the number that the plan gives a signal for each of the texts.
func (g *Glossary) codesOf(s *plan.Signal) []float64 {
	codes := make([]float64, len(g.texts))
	for _, text := range s.Literals {
		codes[g.indices[text]] = s.Code(text)
	}
	return codes
}

// translate turns each Code of a column into the one of codes that has its index.
func (g *Glossary) translate(out, column, codes []float64) []float64 {
	for t, x := range column {
		if i := g.index(x); i < uint64(len(codes)) {
			out[t] = codes[i]
		} else {
			out[t] = math.NaN()
		}
	}
	return out
}
