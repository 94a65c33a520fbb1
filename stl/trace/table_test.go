package trace

import (
	"strings"
	"testing"
)

func TestTablesAsPeopleSaveThem(t *testing.T) {
	examples := map[string]example{}
	for name, log := range map[string]string{
		"plain":                      "x,y\n1.5,1\n-2,0\n",
		"tabs":                       "x\ty\n1.5\t1\n-2\t0\n",
		"bars":                       "x|y\n1.5|1\n-2|0\n",
		"semicolons":                 "x;y\n1.5;1\n-2;0\n",
		"decimal commas":             "x;y\n1,5;1\n-2,000;0\n",
		"decimal commas and tabs":    "x\ty\n1,5\t1\n-2\t0\n",
		"decimal commas in quotes":   "x,y\n\"1,5\",1\n-2,0\n",
		"sep line":                   "sep=:\nx:y\n1.5:1\n-2:0\n",
		"quotes":                     "\"x\",\"y\"\n\"1.5\",\"1\"\n\"-2\", \"0\" \n",
		"spaces":                     " x , y\u00a0\n 1.5 ,\t1\n-2\xa0, 0 \n",
		"hash":                       "# x,y\n1.5,1\n-2,0\n",
		"hash, quoted and moved":     "\"y\",\"# x\"\n1,1.5\n0,-2\n",
		"hash as a column":           "#,x,y\n1,1.5,1\n2,-2,0\n",
		"titles":                     "Run 7, 5\" pipe\n\"Exported\",2024\n,,\nx,y\n1.5,1\n-2,0\n",
		"comment naming the signals": "# y,x\n\nx,y\n1.5,1\n-2,0\n",
		"two comments naming them":   "# y,x\n# n,x,y\n0,1.5,1\n1,-2,0\n",
		"comment below the header":   "x,y\n# y,x\n1.5,1\n-2,0\n",
		"comments":                   "x,y\n1.5,1\n# run 7\n#note\n  # a,\"b\n-2,0\n",
		"comments and unused column": "n,x,y\n0,1.5,1\n# so far, so good, it seems\n1,-2,0\n",
		"empty lines":                "\nx,y\n\n1.5,1\n  \n-2,0\n\n",
		"words":                      "x,y\n1.5,TRUE\n-2,off\n",
		"exponents and signs":        "x,y\n+15E-1,1.\n\u22122,.0\n",
		"letter case":                "X,Y\n1.5,1\n-2,0\n",
		"exact case wins":            "X,x,y\n9,1.5,1\n9,-2,0\n",
		"other columns":              "y,a,x,a\n1,5\" pipe,1.5,\"b\" c\n0,\xff\x00,-2,\"\"\",\"\n",
		"line break in a name":       "x,\"a\nb\",y\n1.5,,1\n-2,,0\n",
		"separator after each row":   "x,y\n1.5,1,\n-2,0,\n",
		"separator after the header": "x,y,\n1.5,1\n-2,0\n",
		"commas in a name":           "x;y;a, b, c, d\n1,5;1;\n-2;0;\n",
		"code fence":                 "```csv\nx,y\n1.5,1\n-2,0\n```\n",
		"unended unused cell":        "x,y,z\n1.5,1,a\n-2,0,b",
	} {
		examples[name] = example{log: log, ticks: "1.5 1|-2 0"}
	}
	run(t, examples)
}

func TestHeaders(t *testing.T) {
	run(t, map[string]example{
		"empty":            {err: "the log is empty"},
		"no rows":          {log: "x,y\n\n", err: "line 2: the log ends here, and has no rows"},
		"no header":        {log: "1,2\n3,4\n", err: "line 1: the log has no header"},
		"header too late":  {log: "1,2\n3,4\nx,y\n5,6\n", err: "line 1: the log has no header"},
		"unknown":          {log: "title\na,b\n1,2\n", err: `line 2: no column "x"; the columns are "a", "b"`},
		"with a unit":      {log: "x,y (m)\n1,2\n", err: `no column "y"; did you mean "y (m)"?`},
		"escape in a name": {log: "x,\x1b[2J\n1,2\n", err: `"\x1b[2J"`},
		"duplicate":        {log: "x,y,x\n1,2,3\n", err: `line 1, column 3 ("x"): duplicate column`},
		"two cases fit":    {log: "Ab,AB\n1,2\n", signals: "ab", err: `could also be column 1 ("Ab")`},
		"two signals fit":  {log: "v,y\n1,2\n", signals: "v V", err: `no column "V"`},
		"signal twice":     {log: "x,y\n1,2\n", signals: "y x y", ticks: "2 1 2"},
		"hash in a name":   {log: "#n,y\n1,2\n", signals: "#n", ticks: "1"},
		"numbers as names": {log: "0,1\n0,1\n0,1\n", signals: "1", ticks: "1|1"},
		"title is a name":  {log: "X\nt,x\n0,2\n", signals: "x", ticks: "2"},
		"no signals": {log: "Run 7\n# note\nx,y\nNaN,\n1,a\n2,b\n", signals: " ", ticks: "||",
			lines: []int64{4, 5, 6}},
		"no signals, a #": {log: "# x,y\n1,2\n3,4\n", signals: " ", ticks: "|"},
		"no names at all": {log: "1,2\n3,4\n", signals: " ", err: "line 1: the log has no header"},
		"repeated": {log: "# x,y\n1,2\n\ufeff# x,y\n3,4\n", ticks: "1 2|3 4",
			warning: "1 line repeated the header, at line 3"},
		"repeated, a word": {log: "on\n0\non\n0\n", signals: "on", ticks: "0|0", warning: "repeated the header"},
		"changed": {log: "x,y\n1,2\ny,x\n3,4\n", ticks: "1 2",
			err: `line 3, column 1 ("x"): "y" is not a number`},
		"units":         {log: "x,y\nm/s²,[1]\n1,2\n", ticks: "1 2", warning: "1 row looked like units, at line 2"},
		"others' units": {log: "x,y,z\n,,kg\n1,2,3\n", ticks: "1 2", warning: "units"},
		"not units":     {log: "x,y\nerr,err\n1,2\n", err: `line 2, column 1 ("x"): "err" is not a number`},
	})
}

func TestRows(t *testing.T) {
	run(t, map[string]example{
		"missing":  {log: "x,y\n,NaN\nNA,null\n#N/A,-nan\n", ticks: "NaN NaN|NaN NaN|NaN NaN"},
		"infinite": {log: "x,y\ninf,-Infinity\n", ticks: "+Inf -Inf"},
		"short": {log: "x,y,z\n1,2,3\n4,5\n", ticks: "1 2",
			err: `line 3, column 3 ("z"): the row is too short, with 2 cells where line 1 has 3`},
		"long":             {log: "x,y\n1,2\n3,4,5\n", ticks: "1 2", err: "line 3, column 3: the row is too long"},
		"long at first":    {log: "x,y\n3,4,5\n", err: "line 2, column 3: the row is too long"},
		"long, ends empty": {log: "x,y\n1,2\n3,5,\n", ticks: "1 2", err: "too long"},
		"uneven padding":   {log: "x,y\n3,5,\n1,2\n", ticks: "3 5", err: "too short, with 2 cells where line 2 has 3"},
		"unended":          {log: "x,y\n1,2\n3,4", ticks: "1 2|3 4", warning: "1 row had no line end, at line 3"},
		"unended, no cell": {log: "x,y\n1,2\n3,", ticks: "1 2|3 NaN", warning: "no line end"},
		"quoted lines":     {log: "x,n,y\n1,\"a\r\n\n# b\",2\n3,,4\n", ticks: "1 2|3 4", lines: []int64{2, 5}},
		"unclosed quote": {log: "x,y,n\n1,2,\"a\n3,4,b\n",
			err: `line 2, column 3 ("n"): a quote opens and is never closed`},
		"stray quote":   {log: "x,y,n\n1,2,\"a\n3,4,\"b\"\n", err: "closes in the middle of a cell on line 3"},
		"ditto marks":   {log: "x,y,n\n1,2,\"\n3,4,\"\n", ticks: "1 2", warning: "rows were lost"},
		"after a quote": {log: "x,y\n\"1\"2,3\n", err: "is not a number"},
		"hash": {log: "n,x,y\n0,1,2\n#1,3,4\n", ticks: "1 2",
			err: `line 3, column 1 ("n"): "#1" could start a comment or a row`},
		"hash and a quote": {log: "n,x,y,m\n#1,3,4,\"a\nb\"\n", err: "could start a comment or a row"},
		"quoted hash":      {log: "n,x,y\n\"#1\",3,4\n", ticks: "3 4"},
		"error cell":       {log: "x\n1\n#DIV/0!\n", signals: "x", ticks: "1", err: `"#DIV/0!" is not a number`},
		"overflowed cell":  {log: "x\n1\n####\n", signals: "x", ticks: "1", err: `"####" is not a number`},
		"totals":           {log: "n,x,y\n0,1,2\nTotal,1,2\n", ticks: "1 2", err: `"Total" starts a summary`},
		"totals or label":  {log: "n,x,y\na,1,2\nsum,1,2\n", ticks: "1 2|1 2", warning: "totals"},
		"empty cells": {log: "x,y\n1,2\n,\n,\n3,4\n", ticks: "1 2|NaN NaN|NaN NaN|3 4", lines: []int64{2, 3, 4, 5},
			warning: "2 rows had only empty cells, first at line 3"},
		"empty cells apart": {log: "x,y\n,\n\n# note\n,\n3,4\n", ticks: "NaN NaN|NaN NaN|3 4",
			lines: []int64{2, 5, 6}, warning: "2 rows had only empty"},
		"empty at the end": {log: "x,y\n1,2\n,\n,\n", ticks: "1 2",
			warning: "2 rows looked like padding, first at line 3"},
		"empty by a clock": {log: "Time (s),x,y\n0,1,2\n,,\n1,3,4\n", ticks: "1 2|3 4",
			warning: "1 row looked like padding, at line 3"},
		"empty for ever": {log: "x,y\n" + strings.Repeat(",\n\n", 1<<16+1),
			err: "only empty rows and comments from line 2 on"},
		"one column": {log: "x\n1\n\n2\n\n\n", signals: "x", ticks: "1|NaN|2",
			warning: "1 row had only empty cells, at line 3"},
		"one column, \"\"":  {log: "x\n1\n\"\"\n", signals: "x", ticks: "1|NaN"},
		"one column, comma": {log: "x\n1,5\n", signals: "x", err: "sep=;"},
		"one column, sep":   {log: "sep=;\nx\n1,5\n", signals: "x", ticks: "1.5"},
	})
}

func TestDecimalMarks(t *testing.T) {
	run(t, map[string]example{
		"point beside commas": {log: "x,y\n1.234,1\n", ticks: "1.234 1"},
		"comma beside semicolons": {log: "x;y\n1,234;1\n", ticks: "1.234 1",
			warning: "read as the decimal 1.234: if it means 1234"},
		"point beside semicolons": {log: "x;y\n1.234;1\n", ticks: "1.234 1", warning: `"1.234" at line 2, column 1`},
		"shown later":             {log: "x;y\n1,234;1\n0,234;1\n", ticks: "1.234 1|0.234 1"},
		"refuted later": {log: "x;y\n1.234;1\n2;0,5\n", ticks: "1.234 1", warning: "1234",
			err: `line 3, column 2 ("y"): "0,5" does not have the decimal mark of "1.234" at line 2`},
		"refuted before":    {log: "x;y\n0,5;1\n1.234;1\n", ticks: "0.5 1", err: "decimal mark"},
		"comma beside tabs": {log: "x\ty\n1,234\t1\n", err: `line 2, column 1 ("x"): "1,234" could be 1.234 or 1234`},
		"shown in the row":  {log: "x\ty\n1,234\t0,5\n", ticks: "1.234 0.5"},
		"comma in quotes":   {log: "x,y\n\"1,234\",1\n", err: "could be 1.234 or 1234"},
		"comma is both":     {log: "x,y\n\"0,5\",1\n12,5,2\n", ticks: "0.5 1", err: "too long"},
		"grouped":           {log: "x;y\n1 234,5;1\n", err: "thousands separators"},
		"grouped by spaces": {log: "x;y\n1\xa0234,5;1\n", err: "thousands separators"},
	})
}
