package trace

import (
	"strings"
	"testing"
	"time"
)

func TestColumnsPartedBySpaces(t *testing.T) {
	examples := map[string]example{
		"text": {log: "a b x\nu v 1\nu v 2\nu v 3\nu v 4\n", signals: "x", ticks: "1|2|3|4",
			lines: []int64{2, 3, 4, 5}},
		"text, and end": {log: "a x\n\nu 1", signals: "x", ticks: "1", lines: []int64{3},
			warning: "no line end, at line 3"},
		"units":      {log: "x y\nm V\n1 2\n", ticks: "1 2", warning: "units, at line 2"},
		"rule":       {log: "x    y\n---- ---\n1    2\n", ticks: "1 2", warning: "rule under the header"},
		"row names":  {log: "\"x\" \"y\"\n\"1\" 8 9\n", ticks: "8 9", warning: "read as its name"},
		"hidden row": {log: "x y\n1 2\n# 3 4\n# run 7 of the day\n", ticks: "1 2", warning: "1 line began with #"},
		"empty cell": {log: "x y note\n1 2 3\n4   5\n", ticks: "1 2",
			err: "line 3, column 3 (\"note\"): the row is too short"},
		"space in cell": {log: "t x y\n2024-03-05 10:00 1 2\n",
			err: "line 2: this is not a row for the 3 names that line 1 parts by spaces"},
		"unknown":       {log: "x z\n1 2\n", err: `line 1: no column "y"; the columns are "x", "z"`},
		"no header":     {log: "1 2\n3 4\n", err: "the log has no header"},
		"two comments":  {log: "# x y\n# y x\n1 2\n", err: "line 1: this comment or line 2 could be the header"},
		"only a title":  {log: "Sensor x\nRange 5\nt,x\n0,1\n", signals: "x", ticks: "1"},
		"title, a date": {log: "Test x\n2024-03-05 10:00\nt,x\n0,1\n", signals: "x", ticks: "1"},
		"one space":     {log: "sep= \nx n y\n1  2\n", ticks: "1 2"},
	}
	for name, log := range map[string]string{
		"aligned":    "  Time    x  y\n0.0    1.5  1\n  1.0   -2  0  \n",
		"and tabs":   "x \t y n\n1.5\t\t1 a\n-2 0\tb\n",
		"numpy":      "# x y\n1.5e+00 1.0e+00\n-2.0e+00 0.0e+00\n",
		"comments":   "# x and y of run 7\n# t x y\n# y is a flag, x is not\n0 1.5 1\n\n1 -2 0\n",
		"quotes":     "x \"a b\" y\n1.5 \"c d\" 1\n-2 \"\" 0\n",
		"commas":     "x y\n1,5 1\n-2,0 0\n",
		"all commas": "x y\n1,5 1,0\n-2,0 0,0\n",
		"titles":     "Plot of x y\nby us\nx y\n1.5 1\n-2 0\n",
	} {
		examples[name] = example{log: log, ticks: "1.5 1|-2 0"}
	}
	run(t, examples)
}

func TestGivenNames(t *testing.T) {
	examples := map[string]example{
		"commas":         {log: "0,1.5,1\n1,-2,0\n", ticks: "1.5 1|-2 0", lines: []int64{1, 2}},
		"semicolons":     {log: "\n0,5;1,5;1\n", ticks: "1.5 1", lines: []int64{2}},
		"spaces":         {log: " 0  1,5  1,0\n", ticks: "1.5 1"},
		"date":           {log: "Mar 5 2024\t1\t2\n", ticks: "1 2"},
		"trailing":       {log: "0,1,2,\n", ticks: "1 2"},
		"comment":        {log: "# run 7\n0,1,2\n", ticks: "1 2"},
		"hidden row":     {log: "# 0,8,9\n0,1,2\n", ticks: "1 2", warning: "began with # and could be a row, at line 1"},
		"same header":    {log: "t,x,y\n0,1,2\n", ticks: "1 2"},
		"another header": {log: "a,y,x\n0,1,2\n", ticks: "1 2", warning: "looked like a header, at line 1"},
		"too few":        {log: "0,1,2,3\n", err: "with 4 cells where the list of names (WithNames) has 3"},
		"too many":       {log: "0,1\n", signals: "x", err: "too short"},
		"unknown":        {log: "0,1,2\n", signals: "z", err: `no column "z"; the columns are "t", "x", "y"`},
		"JSON":           {log: `{"x":1}`, err: "give none"},
		"empty":          {log: "\n", err: "empty"},
	}
	for name, e := range examples {
		e.opts = []Option{WithNames("t", "x", "y")}
		examples[name] = e
	}
	one := []Option{WithNames("x")}
	examples["one"] = example{log: "1.234\n\n2\n", signals: "x", opts: one, ticks: "1.234|NaN|2",
		warning: "only empty cells"}
	examples["one for two"] = example{log: "0,1\n", signals: "x", opts: one, err: "too long"}
	run(t, examples)
}

func TestWordsForMissing(t *testing.T) {
	own := []Option{WithMissing("9999", "ERR"), WithMissing("-0.5", "#NV")}
	run(t, map[string]example{
		"dashes":     {log: "x,y\n-,--\n–,\x97\n", ticks: "NaN NaN|NaN NaN"},
		"words":      {log: "x,y\nunavailable,Unknown\nundefined,<nil>\n", ticks: "NaN NaN|NaN NaN"},
		"more words": {log: "x,y\nNaT,nil\nmissing,<NA>\nNone,N/A\n", ticks: "NaN NaN|NaN NaN|NaN NaN"},
		"C runtimes": {log: "x,y\n-nan(ind),1.#QNAN0\n-1.#IND00,nan(0x8000)\n1.#INF,-1.#INF00\n",
			ticks: "NaN NaN|NaN NaN|+Inf -Inf"},
		"own": {log: "x,y\n9999,ERR\n9999.0,9.999e3\n-0.50,9998\n#NV,1\n9999,0.5\n", opts: own,
			ticks: "NaN NaN|NaN NaN|NaN 9998|NaN 1|NaN 0.5"},
		"own, commas": {log: "x;y\n0,5;-0.5\n-0,5;1\n", opts: own, ticks: "0.5 NaN|NaN 1"},
		"own, JSON":   {log: `{"x":9999,"y":"ERR"}`, opts: own, ticks: "NaN NaN"},
		"not in time": {log: stamped("9999"), signals: "x", opts: every(time.Second, own...), ticks: "1"},
	})
}

func TestLargeIntegers(t *testing.T) {
	run(t, map[string]example{
		"exact": {log: "x,y\n9007199254740992,1700000000000000000\n100000000000000000000,1.23456789012345678e20\n",
			ticks: "9.007199254740992e+15 1.7e+18|1e+20 1.2345678901234568e+20"},
		"rounded": {log: "x,y\n0.5,1\n1,-9007199254740993\n", ticks: "0.5 1|1 -9.007199254740992e+15",
			warning: `1 integer had more digits than a float64 holds, at line 3, column 2 ("y"): each is rounded`},
		"with a mark": {log: "x,y\n0.5,1\n1700000000000000100.0,1\n", ticks: "0.5 1|1.7e+18 1", warning: "rounded"},
		"huge":        {log: `{"x":100000000000000000001,"y":1}`, ticks: "1e+20 1", warning: `key "x": each is rounded`},
	})
}

func TestAboveTheRows(t *testing.T) {
	run(t, map[string]example{
		"unit words":    {log: "t,x\nsecond,Volt\n0,1\n", signals: "x", ticks: "1", warning: "units"},
		"longer ones":   {log: "x,y\nMetres per second squared,millivolts\n1,2\n", ticks: "1 2", warning: "units"},
		"Windows-1252":  {log: "x,y\n\xb0C,\xb5s\n1,2\n", ticks: "1 2", warning: "units"},
		"Markdown":      {log: "| x | y |\n|---|---:|\n| 1 | 2 |\n", ticks: "1 2", warning: "rule"},
		"settings":      {log: "Gain,1,1\nX0,0.0,0.0\nStep,1,1\nt,x,y\n0,1,2\n", ticks: "1 2"},
		"rows of names": {log: "n,a,b\nw,1,2\nx,3,4\nz,5,6\n", signals: "x", err: `line 1: no column "x"`},
		"gives up":      {log: "title\n1,2\n3,4\nx,y\n", err: "gives up at line 3, where there are rows of numbers"},
		"too long":      {log: strings.Repeat("title\n", 1000) + "x,y\n1,2\n", err: "gives up after 1000 lines"},
	})
}

func TestRowsThatEndEarly(t *testing.T) {
	run(t, map[string]example{
		"unused": {log: "x,y,z\n1,2\n3,4,5\n6,7\n", ticks: "1 2|3 4|6 7",
			warning: "1 row had no cell for the last column, at line 2"},
		"two unused":     {log: "x,y,z,w\n1,2\n", ticks: "1 2", warning: "no cell for the last column"},
		"notes":          {log: "x,y,Note\n1,2,a\n3,4\n", ticks: "1 2|3 4", warning: "at line 3"},
		"wanted":         {log: "x,z,y\n1,2\n", err: "too short"},
		"shorter still":  {log: "x,y,z\n1,2\n3\n", ticks: "1 2", warning: "last column", err: "too short"},
		"too long later": {log: "x,y,z\n1,2\n3,4,5,6\n", ticks: "1 2", warning: "last column", err: "too long"},
	})
}

func TestRowNames(t *testing.T) {
	const found, doubt = "is read as its name", "the columns are shifted"
	examples := map[string]example{
		"R":                {log: "\"x\",\"n\"\n\"1\",9,\"a\"\n\"2\",8,\"b\"\n", ticks: "9|8", warning: found},
		"last cell empty":  {log: "\"x\",\"n\"\n\"1\",9,\n\"2\",8,\"b\"\n\"3\",7,\n", ticks: "9|8|7", warning: found},
		"last cell quotes": {log: "\"x\",\"n\"\n\"17\",9,\"\"\n", ticks: "9", warning: found},
		"labels":           {log: "x,n\nfirst,9,\nsecond,8,b\n", ticks: "9|8", warning: found},
		"then no name":     {log: "\"x\",\"n\"\n\"1\",9,\"a\"\n8,\"b\"\n", ticks: "9", warning: found, err: "too short"},
		"bare numbers":     {log: "x,n\n1,9,a\n", err: "if each row starts with its name"},
		"could be either":  {log: "x,n\n1,9,\n2,8,\n", ticks: "1|2", warning: doubt},
		"shown too late":   {log: "x,n\n1,9,\n2,8,b\n", ticks: "1", warning: doubt, err: "too long"},
		"either, labels":   {log: "m,x,n\n\"a\",9,8,\n", ticks: "9", warning: doubt},
		"no names":         {log: "x,n\n1,9,\n1,8,\n", ticks: "1|1"},
		"a clock":          {log: "t,x\n0,9,\n1,8,\n", ticks: "9|8"},
		"a clock, or not":  {log: "t,x,n\n1,0,9,\n2,1,9,\n", ticks: "0|1", warning: doubt},
		"some rows of R":   {log: "\"t\",\"x\",\"n\"\n\"17\",0,9,\n", ticks: "0", warning: doubt},
		"all in quotes":    {log: "\"x\",\"n\"\n\"0.5\",\"9\",\n", ticks: "0.5"},
	}
	for name, e := range examples {
		e.signals = "x"
		examples[name] = e
	}
	run(t, examples)
}

func TestNoRowVanishesBehindAHash(t *testing.T) {
	const warning = "1 line began with # and could be a row, at line 3"
	examples := map[string]example{
		"with a space":  {log: "n,x,y\n0,1,2\n# 1,7,7\n", ticks: "1 2", warning: warning},
		"another width": {log: "n,x,y\n0,1,2\n#a,7,7,\n", ticks: "1 2", warning: warning},
		"all missing":   {log: "n,x,y\n0,1,2\n# a,,NaN\n", ticks: "1 2", warning: warning},
		"after a tab":   {log: "n\tm\tx\ty\n\t# 1\t1\t2\n\t# indented\n", ticks: "1 2"},
		"only a hash":   {log: "n,x,y\n0,1,2\n#,7,7\n", ticks: "1 2", err: "could start a comment or a row"},
		"one column":    {log: "x\n1\n#err\n# prose\n", signals: "x", ticks: "1", warning: warning},
		"JSON": {log: lined(`{"x":1}`, "# prose", `# {"x":9}`), signals: "x", ticks: "1",
			warning: "1 comment held an object, at line 3"},
		"above JSON": {log: lined(`//{"x":9}`, `{"x":1}`), signals: "x", ticks: "1", warning: "came before the JSON"},
	}
	for _, cell := range []string{"#¡DIV/0!", "#\xa1DIV/0!", "#¿NOMBRE?", "#ДЕЛ/0!", "#Н/Д", "#WERT!", "#NV", "#Div/0!", "#値!", "#GETTING_DATA"} {
		examples[cell] = example{log: "x\n1\n" + cell + "\n1\n", signals: "x", ticks: "1", err: "line 3"}
	}
	run(t, examples)
}

func TestSegments(t *testing.T) {
	const settings = "\t\nChannels\t2\t\t\nX0\t0,0\t0,0\t\nDelta_X\t1,0\t1,0\t\n***End_of_Header***\t\t\t\n"
	const lvm = "LabVIEW Measurement\t\n***End_of_Header***\t\n" + settings + "X_Value\tx\ty\tComment\n0,0\t1\t2\tstart\n1,0\t3\t4\n"
	const influx = "#group,false,true\n#datatype,double,double\n#default,,\n"
	timed := []Option{WithTime("X_Value", time.Second), WithTimeUnit(time.Second)}
	run(t, map[string]example{
		"LabVIEW":      {log: lvm, opts: timed, ticks: "1 2|3 4"},
		"its comments": {log: lvm, columns: "Comment'", ticks: "<start>|_"},
		"two segments": {log: lvm + settings + "X_Value\ty\tx\tComment\n2,0\t6\t5\n", opts: timed,
			ticks: "1 2|3 4|5 6", warning: "began a new segment, at line 12"},
		"no header": {log: lvm + settings + "2,0\t6\t5\n", ticks: "1 2|3 4", warning: "segment",
			err: "line 16: a row comes before the header"},
		"times agree": {log: "X_Value\tx\tX_Value\ty\n0\t1\t0\t2\n1\t3\t1\t4\n2\t5\t3\t6\n", opts: timed,
			ticks: "1 2|3 4", err: "line 4, column 3 (\"X_Value\"): duplicate column"},
		"InfluxDB": {log: influx + ",x,y\n,1,2\n\n" + influx + ",y,n,x\n,4,a,3\n", ticks: "1 2|3 4"},
		"a column is gone": {log: influx + ",x,y\n,1,2\n\n" + influx + ",y,n\n,4,a\n", ticks: "1 2",
			err: `line 10: no column "x"`},
	})
}

func TestIndicesInNames(t *testing.T) {
	run(t, map[string]example{
		"JSON":       {log: `{"q":[1,{"a":[2]}]}`, signals: "q[0] q[1].a[0]", ticks: "1 2"},
		"table":      {log: "q[0],q.1\n1,2\n", signals: "q.0 q[1]", ticks: "1 2"},
		"exact wins": {log: `{"q":[9],"q[0]":1}`, signals: "q[0]", ticks: "1"},
	})
}

func TestMessagesEscapeWhatTerminalsObey(t *testing.T) {
	const odd, shown = "a\x1b\u202e\u0085", `a\x1b\u202e\u0085`
	run(t, map[string]example{
		"column": {log: "x," + odd + "b\n1,2\n", err: shown},
		"signal": {log: "x,y\n1,2\n", signals: "a\x1b\u202e", err: `a\x1b\u202e`},
		"cell":   {log: "x,y\n1," + odd + "b\n", err: shown},
		"key":    {log: `{"a\u001b\u202e\u0085":1}`, signals: "x", ticks: "NaN", warning: "no key", err: shown},
	})
}
