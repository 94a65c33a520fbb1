package table

import (
	"regexp"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

const (
	symbol = `[pnuµμmcdhkMG]?(m|s|g|A|K|V|W|N|J|T|Pa|Hz|bar|rad|Ω|Nm|Wh|Ah|l|L)|sec(onds)?|min|h|deg[CF]?|°[CF]?|C|%|ft|kts?|mph|rpm|psi|dBm?`
	word   = `(?i:(pico|nano|micro|milli|centi|hecto|kilo|mega|giga)?` +
		`(sec(ond)?|minute|hour|volt|amp(ere)?|ohm|watt|joule|newton|pascal|hertz|met(er|re)|gram|lit(er|re)|bar|tesla|gauss|farad|henry|` +
		`kelvin|celsius|fahrenheit|degree|radian|percent|decibel|knot|foot|feet|inch|inche|mile|pound|lux|count|sample)s?` +
		`( (squared|celsius|fahrenheit|[CF]))?)`
	unit = `(` + symbol + `|` + word + `)(\^?-?\d|[²³])?`
)

var (
	unitCell = regexp.MustCompile(`^(\[.+\]|\(.+\)|` + unit + `(([/*·]| (?i:per) )` + unit + `)*)$`)
	ruleCell = regexp.MustCompile(`^(:?-{3,}:?|={3,})?$`)
)

// isUnits reports whether the cells hold a unit, and no value.
func isUnits(c *cells) bool {
	return c.count(cell.IsValue) == 0 && c.count(func(s []byte) bool { return unitCell.MatchString(text.ToUTF8(string(s))) }) > 0
}

// isRule reports whether the cells are lines of dashes.
func isRule(c *cells) bool { return c.used() > 0 && c.count(ruleCell.Match) == c.len() }
