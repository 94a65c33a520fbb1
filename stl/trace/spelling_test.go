package trace

import (
	"testing"
)

func TestHexAndThousands(t *testing.T) {
	run(t, map[string]example{
		"hex":            {log: "x,y\n0x0A,0XfF\n-0x10,0x1e5\n", ticks: "10 255|-16 485"},
		"hex in spaces":  {log: "x y\n0x0A 0x01\n", ticks: "10 1"},
		"hex, not units": {log: "x,unit\n0x0A,m\n", signals: "x", ticks: "10"},
		"hex rounded":    {log: "x,y\n0x20000000000001,0x8000000000000000\n", ticks: "9.007199254740992e+15 9.223372036854776e+18", warning: "1 integer"},
		"hex missing":    {log: "x,y\n0xffff,0x1\n", opts: []Option{WithMissing("0xFFFF")}, ticks: "NaN 1"},

		"commas":       {log: "x;y\n1,234.5;-1,234,567\n2,000;0.125\n", ticks: "1234.5 -1.234567e+06|2000 0.125"},
		"points":       {log: "x;y\n1.234,5;2.000\n1,500;1\n", ticks: "1234.5 2000|1.5 1"},
		"others":       {log: "x;y\n1'234.5;12\u202f345\n", ticks: "1234.5 12345"},
		"mistakable":   {log: "x\ty\n1,234\t1\n", err: "could be 1.234 or 1234"},
		"both marks":   {log: "x;y\n0,5;1\n1,234.5;1\n", ticks: "0.5 1", err: "does not have the decimal mark"},
		"then a comma": {log: "x;y\n1,234,567;1\n0,500;1\n", ticks: "1.234567e+06 1", err: "does not have the decimal mark"},
		"an address":   {log: "x,y\n192.168.100.200,1\n", err: "192.168.100.200"},
		"bad groups":   {log: "x;y\n1,23.5;1\n", err: "not a number"},
	})
}
