package offline

import (
	"encoding/binary"
	"math"

	"github.com/tristl/tristl/observer/internal/plan"
	"github.com/tristl/tristl/observer/internal/saved"
)

// TextCodes gives each text of a plan a code, so that text can stand in a column of numbers.
//
// The codes are adjacent floats near -2e-308, where no measurement lies, and their exact place depends
// on the texts. So neither an ordinary number nor a code of another formula is taken for one of them.
type TextCodes struct {
	indices   map[string]uint64 // They start at 1. Index 0 is for any text that no signal is compared with.
	firstCode uint64            // It has the bits of the code with index 0.
}

// NewTextCodes returns the TextCodes of the texts in a plan.
func NewTextCodes(p *plan.Plan) *TextCodes {
	c := &TextCodes{indices: map[string]uint64{}}
	texts := saved.NewSubject("text codes")
	for _, s := range p.Signals {
		for _, text := range s.Literals {
			if _, known := c.indices[text]; !known {
				index := c.size()
				c.indices[text] = index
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
	c.firstCode = signBit | smallestNormal | fraction
	return c
}

// Code returns the number that stands for a text. The empty text is a missing sample, so its code is NaN.
func (c *TextCodes) Code(text string) float64 {
	if text == "" {
		return math.NaN()
	}
	return math.Float64frombits(c.firstCode + c.indices[text])
}

// FirstNonCode returns the first tick whose sample is neither a Code nor missing, or -1 if there is none.
func (c *TextCodes) FirstNonCode(column []float64) int {
	size := c.size()
	for tick, x := range column {
		if c.index(x) >= size && !math.IsNaN(x) {
			return tick
		}
	}
	return -1
}

// size returns how many codes there are.
func (c *TextCodes) size() uint64 { return uint64(len(c.indices)) + 1 }

// index returns the index of a code. For any other number, it returns the size or more.
func (c *TextCodes) index(code float64) uint64 { return math.Float64bits(code) - c.firstCode }

// A translator turns the codes in a column into the plan's codes for one signal, which its atoms compare.
type translator struct {
	codes     *TextCodes
	planCodes []float64 // There is one for each index.
}

func (c *TextCodes) translatorFor(s *plan.Signal) *translator {
	planCodes := make([]float64, c.size())
	for _, text := range s.Literals {
		planCodes[c.indices[text]] = s.Code(text)
	}
	return &translator{codes: c, planCodes: planCodes}
}

// translate writes the plan's code for each sample. The two slices may be the same.
func (t *translator) translate(out, samples []float64) {
	codes, planCodes := t.codes, t.planCodes
	for tick, x := range samples {
		if index := codes.index(x); index < uint64(len(planCodes)) {
			out[tick] = planCodes[index]
		} else {
			out[tick] = math.NaN()
		}
	}
}
