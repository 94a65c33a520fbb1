package stl

// This file reads the numbers in arithmetic. Those in bounds are exact, and bounds.go reads them.

import (
	"math/big"
	"strconv"
	"time"
)

// metresHint says why the unit m is refused in arithmetic.
const metresHint = "m is minutes, but outside a bound it may be taken for metres: " +
	"write min for minutes, and any other quantity as a plain number"

// parseNumber reads a decimal number, a hexadecimal one or a duration, and returns a node to be built.
func (p *parser) parseNumber() node {
	digits, unit := p.token.splitUnit()
	switch {
	case p.skimming && (unit == ticksWord || units[unit] != 0):
		p.take() // This may be an argument that is used as a bound.
		return node{op: OpNumber}
	case unit == "m":
		p.failf(p.token.Origin, metresHint)
	case units[unit] != 0:
		return secondsNode(p.parseDuration())
	case unit != "":
		p.failf(p.token.Origin, "expected a plain number, or a duration with %s: "+
			"write any other quantity in the signal's own unit, "+
			"and a name that starts with a digit between backquotes", unitNames)
	}
	t := p.take()
	if hexSize(digits) > 0 {
		return node{op: OpNumber, value: p.hexValue(t)}
	}
	value, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		p.failf(t.Origin, "the number is too large for a float64")
	}
	return node{op: OpNumber, value: value}
}

// hexValue returns the value of a hexadecimal number. It is a pattern of bits, so it may lose none to rounding.
func (p *parser) hexValue(t token) float64 {
	whole, err := strconv.ParseUint(t.Text, 0, 64)
	value, accuracy := new(big.Float).SetUint64(whole).Float64()
	if err != nil || accuracy != big.Exact {
		p.failf(t.Origin, "a float64 cannot hold all these bits: test them one by one with bit(x, n)")
	}
	return value
}

// secondsNode returns the number that a duration is in arithmetic, to be built.
// It is rounded in the same way as the value of duration(p), so that
// three ticks of 100ms are exactly 300ms.
func secondsNode(d time.Duration) node {
	return node{op: OpNumber, value: float64(d) / float64(time.Second), isDuration: true}
}

// constAsNumber returns the node for a use of the named const, which is written as t.
func (p *parser) constAsNumber(t token, name string) *node {
	c := p.names.consts[name]
	t.Name = name // This goes into the Origin of the node, so that explanations can name the const.
	switch {
	case p.skimming || !c.isTime():
		return p.apply(t, node{op: OpNumber, value: c.value})
	case c.hasUnitM:
		p.failf(t.Origin, "in the const %s, %s", excerpt(name), metresHint)
	case c.time.isOnly(inNanoseconds):
		return p.apply(t, secondsNode(c.duration()))
	default:
		p.failf(t.Origin, "%s is a count of ticks, which only a bound can be", excerpt(name))
	}
	return empty
}
