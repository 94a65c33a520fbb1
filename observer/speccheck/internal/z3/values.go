package z3

import (
	"context"
	"fmt"
	"math/big"
	"strings"
)

// Values returns the value of each name after a Check that said yes. True is 1, and false is 0.
func (p *Process) Values(ctx context.Context, names []string) ([]*big.Rat, error) {
	if len(names) == 0 {
		return nil, nil
	}
	answer, err := p.ask(ctx, "(get-value ("+strings.Join(names, " ")+"))")
	if err != nil {
		return nil, err
	}
	// The answer is like ((b1 true) (x2 (- (/ 1.0 3.0)))). Its operators come first, so it needs no parentheses.
	reader := valueReader{words: strings.Fields(strings.NewReplacer("(", " ", ")", " ").Replace(answer))}
	values := make([]*big.Rat, len(names))
	for i, name := range names {
		givenName := reader.word()
		values[i] = reader.value()
		if givenName != name || values[i] == nil {
			return nil, fmt.Errorf("z3 gave no value for %s, but %.200q", name, answer)
		}
	}
	return values, nil
}

// A valueReader has the words of an answer that are still to be read.
type valueReader struct{ words []string }

// word returns the next word, or "" at the end.
func (r *valueReader) word() string {
	if len(r.words) == 0 {
		return ""
	}
	word := r.words[0]
	r.words = r.words[1:]
	return word
}

// value returns the next value, or nil if the next words are not one.
func (r *valueReader) value() *big.Rat {
	word := r.word()
	switch word {
	case "true":
		return big.NewRat(1, 1)
	case "false":
		return new(big.Rat)
	case "-":
		magnitude := r.value()
		if magnitude == nil {
			return nil
		}
		return magnitude.Neg(magnitude)
	case "/":
		numerator := r.value()
		denominator := r.value()
		if numerator == nil || denominator == nil || denominator.Sign() == 0 {
			return nil
		}
		return numerator.Quo(numerator, denominator)
	default:
		number, _ := new(big.Rat).SetString(word)
		return number
	}
}
