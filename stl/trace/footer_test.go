package trace

import (
	"testing"
)

func TestFooters(t *testing.T) {
	const footer = "of text came after the last row"
	run(t, map[string]example{
		"sentence":   {log: "x,y\n1,2\nClosed at 2026-03-02 10:00:00\n", ticks: "1 2", warning: "1 line " + footer},
		"commas":     {log: "x,y\n1,2\n\nIt ran, and ran, and stopped.\n\n-----\n", ticks: "1 2", warning: "2 lines " + footer},
		"padded":     {log: "x,y\n1,2\nEnd of log,\n", ticks: "1 2", warning: footer},
		"spaces":     {log: " x  y\n 1  2\n\nThe run was closed at 12:00 by us.\n", ticks: "1 2", warning: footer},
		"psql":       {log: " x | y\n 1 | 2\n(1 row)\n", ticks: "1 2", warning: footer},
		"a count":    {log: "x,y\n1,2\n\n1 row selected.\n", ticks: "1 2", warning: footer},
		"one column": {log: "x\n1\n\nThe end.\n", signals: "x", ticks: "1", warning: footer},

		"rows follow": {log: "x,y\n1,2\nRestarted.\n\n3,4\n", ticks: "1 2",
			err: `line 3: "Restarted." is not a row, and the table goes on at line 5`},
		"text follows":      {log: "x,y\na,b\n\nRestarted.\nc,d\n", columns: "x' y'", ticks: "<a> <b>", err: "goes on at line 5"},
		"cut row":           {log: "x,y\n1,2\n3\n", ticks: "1 2", err: "too short"},
		"cut row of text":   {log: "room,x,y\nhall,1,2\nliving room\n", ticks: "1 2", err: "too short"},
		"other separator":   {log: "x,y\n1,2\n3;fault\n", ticks: "1 2", err: "too short"},
		"faults":            {log: "x,y\n1,2\nover range,over range\n", ticks: "1 2", err: "not a number"},
		"faults and spaces": {log: "x y\n1 2\nERR ERR\n", ticks: "1 2", err: "not a number"},
		"fault, one column": {log: "x\n1\nover range\n", signals: "x", ticks: "1", err: "not a number"},
		"zeros":             {log: "x,y\n1,2\n\x00\x00\n", ticks: "1 2", err: "too short"},
		"summary":           {log: "x,y\n1,2\n\nMax,9\n", ticks: "1 2", err: "not a number"},
	})
}
