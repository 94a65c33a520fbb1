package trace

import (
	"strings"
	"testing"
)

func lined(lines ...string) string { return strings.Join(lines, "\n") }

func TestJSONLines(t *testing.T) {
	const row = `{"x":1,"y":2}`
	run(t, map[string]example{
		"values": {log: lined(` { "y" : true, "x" : -1.5e1 } `, `{"x":null,"y":" 2.5 "}`, `{"x":NaN,"y":"off"}`),
			ticks: "-15 1|NaN 2.5|NaN 0"},
		"nested": {log: `{"a":{"b":1,"c":[2,{"d":3}]},"e.f":4,"b":9}`, signals: "a.b a.c.0 a.c.1.d e.f",
			ticks: "1 2 3 4"},
		"escapes":    {log: `{"n":"\"x\":9}\\","\u0078":1,"y":"\u0032"}`, ticks: "1 2"},
		"other keys": {log: `{"n":{"x":9},"n":[],"m":{},"x":1,"y":2}`, ticks: "1 2"},
		"comments": {log: lined("// run 7", "", row, "# so far so good", "  ", row), ticks: "1 2|1 2",
			lines: []int64{3, 6}},
		"cut start": {log: lined(`1,"y":2}`, row), ticks: "1 2",
			warning: "1 line of text came before the JSON, at line 1"},
		"no signals": {log: lined(row, row), signals: " ", ticks: "|"},

		"absent from some": {log: lined(`{"x":1}`, row, `{"x":3}`), ticks: "1 NaN|1 2|3 NaN",
			warning: `2 rows had no key "y", first at line 1`},
		"absent from all": {log: `{"gps":{"alt":1}}`, signals: "alt", ticks: "NaN", warning: "no key",
			err: `no row has the key "alt"; did you mean "gps.alt"?`},
		"duplicate":        {log: `{"x":1,"y":2,"x":3}`, err: `line 1, key "x": duplicate key`},
		"duplicate path":   {log: `{"a.b":1,"a":{"b":2}}`, signals: "a.b", err: "duplicate key"},
		"letter case":      {log: `{"X":1,"Y":2}`, ticks: "1 2"},
		"exact case wins":  {log: lined(`{"X":9,"x":1,"y":2,"Y":9}`, `{"x":1,"X":9,"y":2}`), ticks: "1 2|1 2"},
		"other case later": {log: lined(row, `{"X":9,"y":2}`), ticks: "1 2|NaN 2", warning: `no key "x"`},
		"exact case later": {log: lined(`{"X":1,"y":2}`, row), ticks: "1 2",
			err: `could be this key or the "X" of earlier rows`},
		"two cases fit": {log: `{"Ab":1,"AB":2}`, signals: "ab", err: "duplicate key"},

		"text":          {log: `{"x":"high","y":2}`, err: `line 1, key "x": "high" is not a number`},
		"object":        {log: `{"x":{"a":1},"y":2}`, err: "is not a number"},
		"thousands":     {log: `{"x":"1,234","y":2}`, err: "could be 1.234 or 1234"},
		"decimal comma": {log: `{"x":1,5,"y":2}`, err: "line 1, column 8: expected a key in quotes"},
		"cut number": {log: lined(row, `{"x":1,"y":2`), ticks: "1 2",
			err: "line 2, column 13: expected a comma or }"},
		"cut string":     {log: `{"x":1,"y":2,"n":"a\`, err: "expected a closing quote"},
		"no colon":       {log: `{"x" 1}`, err: "expected a colon"},
		"no value":       {log: `{"x":,"y":2}`, err: "expected a value"},
		"two on a line":  {log: row + row, err: "expected the end of the line"},
		"text after":     {log: lined(row, "panic"), ticks: "1 2", err: "line 2, column 1: expected {"},
		"pretty-printed": {log: lined("{", `"x":1`, "}"), err: "each line must be one whole JSON object"},
	})
}
