package table

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func writtenCells(c *cells) []string {
	var all []string
	for i := range c.len() {
		all = append(all, string(c.written(i)))
	}
	return all
}

func TestSplit(t *testing.T) {
	for line, want := range map[string][]string{
		``:               {""},
		` a ,,b,`:        {"a", "", "b", ""},
		` " a,""b " ,c`:  {` a,"b `, "c"},
		`5" pipe,"1"2,3`: {`5" pipe`, `1"2`, "3"},
	} {
		c := cells{separator: ','}
		c.split([]byte(line))
		assert.Equal(t, want, writtenCells(&c), line)
	}
	c := cells{separator: spaces}
	c.split([]byte("  a \t \"b c\"  d  "))
	assert.Equal(t, []string{"a", "b c", "d"}, writtenCells(&c))
}

func TestAQuotedCellGoesOnInTheNextLine(t *testing.T) {
	for next, stray := range map[string]bool{`c",d`: false, `c"c,d`: true} {
		c := cells{separator: ','}
		c.split([]byte(`a,"b`))
		assert.True(t, c.inQuotes)
		assert.Equal(t, 1, c.len())
		c.addLine([]byte(next))
		assert.False(t, c.inQuotes)
		assert.Equal(t, stray, c.strayQuote, next)
		if !stray {
			assert.Equal(t, []string{"a", "b\nc", "d"}, writtenCells(&c))
		}
	}
}

func TestUnitsAndRules(t *testing.T) {
	for line, want := range map[string]string{
		"m/s²,":       "units",
		"Volts,[any]": "units",
		"m,1":         "",
		"err,err":     "",
		":---,===,":   "rule",
		"---,a":       "",
		",":           "",
	} {
		c := cells{separator: ','}
		c.split([]byte(line))
		assert.Equal(t, want == "units", isUnits(&c), line)
		assert.Equal(t, want == "rule", isRule(&c), line)
	}
}
