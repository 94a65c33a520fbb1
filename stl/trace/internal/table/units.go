package table

import (
	"regexp"
	"sync"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/text"
)

// These are the parts of a regular expression for one unit, such as km, Volts or s^2.
const (
	unitSymbol = `[pnuµμmcdhkMG]?(m|s|g|A|K|V|W|N|J|T|Pa|Hz|bar|rad|Ω|Nm|Wh|Ah|l|L)|` +
		`sec(onds)?|min|h|deg[CF]?|°[CF]?|C|%|ft|kts?|mph|rpm|psi|dBm?`
	unitWord = `(?i:(pico|nano|micro|milli|centi|hecto|kilo|mega|giga)?` +
		`(sec(ond)?|minute|hour|volt|amp(ere)?|ohm|watt|joule|newton|pascal|hertz|met(er|re)|gram|lit(er|re)|` +
		`bar|tesla|gauss|farad|henry|kelvin|celsius|fahrenheit|degree|radian|percent|decibel|knot|` +
		`foot|feet|inch|inche|mile|pound|lux|count|sample)s?` +
		`( (squared|celsius|fahrenheit|[CF]))?)`
	unitPower = `(\^?-?\d|[²³])?`
	unit      = `(` + unitSymbol + `|` + unitWord + `)` + unitPower
)

var (
	// unitCell matches anything in brackets, and units that are multiplied or divided, as in m/s.
	// It is compiled on first use, since that takes milliseconds.
	unitCell = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(\[.+\]|\(.+\)|` + unit + `(([/*·]| (?i:per) )` + unit + `)*)$`)
	})

	// ruleCell matches an empty cell, or part of the rule that Markdown and others draw under a header.
	ruleCell = regexp.MustCompile(`^(:?-{3,}:?|={3,})?$`)
)

// isUnits reports whether the cells hold a unit, and no value.
func isUnits(c *cells) bool { return c.count(cell.IsValue) == 0 && c.count(isUnit) > 0 }

func isUnit(written []byte) bool { return unitCell().MatchString(text.ToUTF8(string(written))) }

// isRule reports whether the cells are lines of dashes.
func isRule(c *cells) bool { return c.used() > 0 && c.count(ruleCell.Match) == c.len() }

// isShortRule reports whether there are several cells, and each is one or two dashes.
// These could also be missing samples, or a row of units for columns that have none.
func isShortRule(c *cells) bool {
	isDashes := func(written []byte) bool { return string(written) == "-" || string(written) == "--" }
	return c.used() > 1 && c.count(isDashes) == c.used()
}
