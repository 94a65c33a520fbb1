package stateful

import (
	"math"

	"github.com/tristl/tristl/observer/internal/state"
)

// A precise is a number with about twice the digits of a float64. It is the sum of its two fields.
//
// Each product in this package that is then added is converted to float64. That forbids the
// compiler to fuse the two operations, which would give other bits on other processors.
type precise struct {
	rounded float64
	rest    float64 // It has what the rounding lost.
}

// exactSum returns x + y with no error, by Knuth's method.
func exactSum(x, y float64) precise {
	sum := x + y
	ofY := sum - x
	return precise{rounded: sum, rest: (x - (sum - ofY)) + (y - ofY)}
}

// exactProduct returns x * y with no error.
func exactProduct(x, y float64) precise {
	product := float64(x * y)
	return precise{rounded: product, rest: math.FMA(x, y, -product)}
}

func (p precise) plus(q precise) precise {
	sum := exactSum(p.rounded, q.rounded)
	sum.rest += p.rest + q.rest
	return sum
}

func (p precise) times(q precise) precise {
	product := exactProduct(p.rounded, q.rounded)
	product.rest += float64(p.rounded*q.rest) + float64(p.rest*q.rounded)
	return product
}

// scaled multiplies by a power of two, or by -1.
func (p precise) scaled(factor float64) precise {
	return precise{rounded: float64(p.rounded * factor), rest: float64(p.rest * factor)}
}

func (p precise) float() float64 { return p.rounded + p.rest }

// over divides by a whole number. It corrects a first quotient by its exact
// remainder, so that it rounds only once, and n times a number over n is that number.
func (p precise) over(divisor float64) float64 {
	inverse := 1 / divisor
	quotient := float64((p.rounded + p.rest) * inverse)
	return quotient + float64((math.FMA(-quotient, divisor, p.rounded)+p.rest)*inverse)
}

func (p *precise) code(codec state.Codec) {
	codec.Float(&p.rounded)
	codec.Float(&p.rest)
}
