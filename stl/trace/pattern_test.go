package trace

import (
	"regexp"
	"testing"
)

func TestPatterns(t *testing.T) {
	by := func(pattern string) []Option { return []Option{WithPattern(regexp.MustCompile(pattern))} }
	const candump = "(1.5) can0 1A0#1F40000A\n(1.6) can0 2B0#00\n(2.5) can0 1A0#1E05000A\n"
	run(t, map[string]example{
		"tegrastats": {
			log:  "RAM 912/3964MB (lfb 5x4MB) CPU [3%@102,off] PLL@38C CPU@41.5C GPU@40C\n\nRAM 915/3964MB CPU@-1C\n",
			opts: by(`RAM (?P<ram>\d+)/.* CPU@(?P<cpu>[-\d.]+)C`), signals: "ram CPU", ticks: "912 41.5|915 -1",
			lines: []int64{1, 3},
		},
		"candump": {
			log: candump, opts: by(`^\((?P<t>[\d.]+)\) \w+ 1A0#(?P<rpm_hex>\w{4})`), time: "t", columns: "rpm_hex",
			ticks: "1.5s 8000|2.5s 7685", warning: "1 line did not match the pattern, at line 2",
		},
		"bytes apart": {log: "  can0  1A0   [2]  1F 40\n", opts: by(`\]  (?P<x_hex>.*)`), signals: "x_hex", ticks: "8000"},
		"hex unsaid":  {log: "#10\n", opts: by(`#(?P<x>[0-9A-F]{2})`), signals: "x", ticks: "10", warning: "call the group x_hex"},
		"service": {
			log:  "1970-01-01 00:00:01,250 INFO GET / took 12ms\n1970-01-01 00:00:02,000 ERROR lost\n",
			opts: by(`^(?P<t>\S+ \S+) (?P<level>[A-Z]+) (.*took (?P<ms>\d+)ms)?`), time: "t", columns: "level' ms",
			ticks: "1.25s <INFO> 12|2s <ERROR> _",
		},
		"Gin": {
			log:  "[GIN] 1970/01/01 - 00:00:05 | 503 |  686µs |  ::1 | GET  \"/\"\n",
			opts: by(`\] (?P<t>.*?) \| (?P<status>\d+)`), time: "t", columns: "status", ticks: "5s 503",
		},
		"branches":      {log: "a=1\nb=2\n", opts: by(`a=(?P<x>\d)|b=(?P<x>\d)`), signals: "x", ticks: "1|2"},
		"both branches": {log: "12\n", opts: by(`(?P<x>\d)(?P<x>\d)`), signals: "x", err: "two groups"},
		"cut short":     {log: "x=1", opts: by(`x=(?P<x>\d+)`), signals: "x", ticks: "1", warning: "no line end"},
		"not a number":  {log: "x=a\n", opts: by(`x=(?P<x>\w+)`), signals: "x", err: `line 1, column 1 ("x"): "a" is not`},
		"no match":      {log: "a\nb\n", opts: by(`(?P<x>\d*)`), signals: "x", err: "matches no line", warning: "2 lines"},
		"no such group": {log: "1\n", opts: by(`(?P<x>\d)`), err: `has no group "y"`},
		"no group":      {opts: by(`(\d)`), err: "needs a named group"},
		"names too":     {opts: append(by(`(?P<x>\d)`), WithNames("x")), err: "give no others"},
	})
}
