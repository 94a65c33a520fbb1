package offline

import (
	"encoding/binary"
	"math"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
)

// A Glossary gives each text of a plan a code, so that text can stand in a column of numbers.
//
// The codes are adjacent floats near -2e-308, where no measurement lies, and their exact place depends
// on the texts. So neither an ordinary number nor a code of another Glossary is taken for one of them.
type Glossary struct {
	indices   map[string]uint64 // They start at 1. Index 0 is for any text that no signal is compared with.
	firstCode uint64            // It has the bits of the code with index 0.
}

// NewGlossary returns the Glossary of the texts in a plan.
func NewGlossary(p *plan.Plan) *Glossary {
	g := &Glossary{indices: map[string]uint64{}}
	texts := saved.NewSubject("glossary")
	for _, s := range p.Signals {
		for _, text := range s.Literals {
			if _, known := g.indices[text]; !known {
				index := g.size()
				g.indices[text] = index
				texts.Text(text)
			}
		}
	}
	const (
		signBit        = 1 << 63
		smallestNormal = 1 << 52 // The bits below this one are the fraction of a float64.
	)
	digest := texts.Fingerprint()
	fraction := binary.LittleEndian.Uint64(digest[:]) % smallestNormal
	g.firstCode = signBit | smallestNormal | fraction
	return g
}

// Code returns the number that stands for a text. The empty text is a missing sample, so its code is NaN.
func (g *Glossary) Code(text string) float64 {
	if text == "" {
		return math.NaN()
	}
	return math.Float64frombits(g.firstCode + g.indices[text])
}

// FirstNonCode returns the first tick whose sample is neither a Code nor missing, or -1 if there is none.
func (g *Glossary) FirstNonCode(column []float64) int {
	size := g.size()
	for tick, x := range column {
		if g.index(x) >= size && !math.IsNaN(x) {
			return tick
		}
	}
	return -1
}

// size returns how many codes there are.
func (g *Glossary) size() uint64 { return uint64(len(g.indices)) + 1 }

// index returns the index of a code. For any other number, it returns the size or more.
func (g *Glossary) index(code float64) uint64 { return math.Float64bits(code) - g.firstCode }

// A translator turns the codes of a Glossary into the plan's codes for one signal, which its atoms compare.
type translator struct {
	glossary  *Glossary
	planCodes []float64 // They are by the index in the glossary.
}

func (g *Glossary) translatorFor(s *plan.Signal) *translator {
	planCodes := make([]float64, g.size())
	for _, text := range s.Literals {
		planCodes[g.indices[text]] = s.Code(text)
	}
	return &translator{glossary: g, planCodes: planCodes}
}

// translate writes the plan's code for each sample. The two slices may be the same.
func (t *translator) translate(out, samples []float64) {
	glossary, planCodes := t.glossary, t.planCodes
	for tick, x := range samples {
		if index := glossary.index(x); index < uint64(len(planCodes)) {
			out[tick] = planCodes[index]
		} else {
			out[tick] = math.NaN()
		}
	}
}
