package trace

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// parseColumns reads names with marks: x' is text, x# is text that is then read as a number,
// x? is optional and x~ is sparse.
func parseColumns(spelled string) (columns []Column) {
	for _, s := range strings.Fields(spelled) {
		columns = append(columns, Column{
			Name: strings.TrimRight(s, "'#?~"), Text: strings.ContainsAny(s, "'#"),
			Optional: strings.Contains(s, "?"), Sparse: strings.Contains(s, "~"),
		})
	}
	return columns
}

// readRows writes a row as its time since 1970, if it has one, and its cells. An empty one is _.
func readRows(r io.Reader, timeColumn, spelled string, opts ...Option) (o outcome) {
	columns := parseColumns(spelled)
	if timeColumn != "" {
		opts = append([]Option{WithTimeUnit(time.Second)}, opts...)
	}
	rows, err := NewRows(r, timeColumn, columns, opts...)
	if err != nil {
		return outcome{err: err.Error()}
	}
	var all []string
	for err = rows.Next(); err == nil; err = rows.Next() {
		var cells []string
		if timeColumn != "" {
			cells = append(cells, rows.Time().Sub(time.Unix(0, 0)).String())
		}
		for i, s := range strings.Fields(spelled) {
			shown := fmt.Sprint(rows.Numbers()[i])
			switch {
			case rows.Empty(i):
				shown = "_"
			case strings.Contains(s, "'"):
				shown = "<" + rows.Text(i) + ">"
			case strings.Contains(s, "#"):
				value, err := rows.Number(i)
				shown = fmt.Sprint(value)
				if err != nil {
					shown = err.Error()
				}
			}
			cells = append(cells, shown)
		}
		all = append(all, strings.Join(cells, " "))
		o.lines = append(o.lines, rows.Line())
	}
	if !errors.Is(err, io.EOF) {
		o.err = err.Error()
	}
	o.ticks = strings.Join(all, "|")
	o.warnings = rows.Warnings()
	return o
}

func TestRowsKeepTheirTimes(t *testing.T) {
	anyOrder := []Option{WithAnyOrder()}
	examples := map[string]example{
		"none is dropped": {log: stamped("5", "5", "5.0001", "900"), ticks: "5s 1|5s 2|5.0001s 3|15m0s 4"},
		"backwards": {log: stamped("5", "4"), ticks: "5s 1",
			err: `line 3, column 1 ("t"): time runs backwards: "4" is before the timestamp of line 2`},
		"any order":   {log: stamped("5", "4", "-1", "6"), opts: anyOrder, ticks: "5s 1|4s 2|-1s 3|6s 4"},
		"before 1970": {log: stamped("-9e9", "9000000000"), ticks: "-2500000h0m0s 1", err: "centuries after"},
		"long before": {log: stamped("1970-01-01", "0001-01-01"), opts: anyOrder, ticks: "0s 1",
			err: "centuries before"},
		"zones":        {log: stamped("1970-01-01T01:00:01+01:00", "1970-01-01T00:00:02Z"), ticks: "1s 1|2s 2"},
		"times of day": {log: stamped("1:00:00 AM", "25:00:00"), ticks: "1h0m0s 1|25h0m0s 2"},
		"month first":  {log: stamped("1/13/1970"), ticks: "288h0m0s 1"},
		"text, no time": {log: "t,x\n0,a\n,\n,b\n", columns: "x'", ticks: "0s <a>",
			err: "line 4, column 1 (\"t\"): the row has samples but no timestamp"},
		"time as text": {log: "t,x\n\" 1 \",a\n", columns: "t' t", ticks: "1s < 1 > 1"},
	}
	for name, e := range examples {
		e.time = "t"
		e.columns = cmp.Or(e.columns, "x")
		examples[name] = e
	}
	run(t, examples)
}

func TestTextIsTakenAsWritten(t *testing.T) {
	run(t, map[string]example{
		"table": {log: "m,n\nRUN,1\n run ,1\n\" a,\"\"b \" ,1\nNone,1\n1.50,1\n,1\n\"\",1\nh\xf6h,1\n", columns: "m'",
			ticks: `<RUN>|<run>|< a,"b >|<None>|<1.50>|_|_|<höh>`},
		"JSON": {log: lined(`{"m":" a\u00e9"}`, `{"m":1.50}`, `{"m":true}`, `{"m":"null"}`, `{"m":null}`, `{"m":""}`, `{}`),
			columns: "m'~",
			ticks:   "< aé>|<1.50>|<true>|<null>|<>|_|_"},
		"not units": {log: "gear,grade\nN,A\n", columns: "gear' grade'", ticks: "<N> <A>"},
		"units":     {log: "gear,v\n-,m/s\nN,0\n", columns: "gear' v", ticks: "<N> 0", warning: "units"},
		"hash": {log: "colour\nred\n#ff0000\n", columns: "colour'", ticks: "<red>",
			err: "could start a comment or a row"},
		"both ways": {log: "m,n\n1.50,1\n2.50,1\n", columns: "m' m", ticks: "<1.50> 1.5|<2.50> 2.5"},
		"number on demand": {log: "n;v\na;0,5\nb;RUN\nc;on\nd;NA\ne;1.5\n", columns: "v#",
			ticks: `0.5|line 3, column 2 ("v"): "RUN" is not a number, true or false; a missing sample is an empty cell or NaN, or a text that you name (WithMissing)|1|NaN|` +
				`line 6, column 2 ("v"): "1.5" does not have the decimal mark of "0,5" at line 2, column 2 ("v"): save the log with one mark and no thousands separators`},
		"no mark unless asked": {log: "v\tx\n1,234\t0.5\n", columns: "v' x", ticks: "<1,234> 0.5"},
	})
}

func TestEmptyIsNotMissing(t *testing.T) {
	run(t, map[string]example{
		"table": {log: "x,y\n1,1\n,1\n ,1\nNaN,1\n1,\n", columns: "x y", ticks: "1 1|_ 1|_ 1|NaN 1|1 _"},
		"JSON": {log: lined(`{"x":null}`, `{"x":""}`, `{}`), columns: "x", ticks: "NaN|_|_",
			warning: `1 row had no key "x"`},
		"sparse":   {log: lined(`{"x":1}`, `{}`), columns: "x~", ticks: "1|_"},
		"never":    {log: `{"y":1}`, columns: "x~", ticks: "_", err: `no row has the key "x"`},
		"optional": {log: "Time,10:00\ntitle\ntime,x\n0,1\n", time: "time", columns: "x? y?", ticks: "0s 1 _"},
		"aligned":  {log: "x z\n1 2\n", columns: "x? y?", ticks: "1 _"},
		"late key": {log: lined(`{"x":1}`, `{"y":2}`), columns: "x? y? z?", ticks: "1 _ _|_ 2 _"},
		"marker":   {log: "x,m\n-9,-9\n", columns: "x m' m#", opts: []Option{WithMissing("-9")}, ticks: "NaN <> NaN"},
	})
}

func firstRow(t *testing.T, log, timeColumn, columns string) *Rows {
	rows, err := NewRows(strings.NewReader(log), timeColumn, parseColumns(columns))
	require.NoError(t, err)
	require.NoError(t, rows.Next())
	return rows
}

func TestNames(t *testing.T) {
	for _, log := range []string{"v,w\nv,Alt,q.0,w,\n1,2,3,4,\n", `{"v":1,"Alt":2,"q":[3],"w":4}`} {
		rows := firstRow(t, log, "", "v w z? W?")
		assert.Equal(t, log[0] != '{', rows.IsTable())
		assert.Equal(t, []string{"v", "Alt", "q.0", "w"}, rows.Names())
		for name, want := range map[string]bool{"v": true, "V": false, "W": false, "z": false, "alt": true, "q[0]": true, "q[1]": false} {
			assert.Equal(t, want, rows.Has(name), name)
		}
	}
}

func TestLikelyTime(t *testing.T) {
	for log, want := range map[string]string{
		"x,Time (s)\n1,0\n":                              "Time (s)",
		"%time,x\n0,1\n":                                 "%time",
		"x,TimeUS,t\n0,1,2\n":                            "TimeUS",
		"_start,_time,x\n10:00:00,10:00:00,1\n":          "_time",
		"when,x\n2024-03-05T10:00:00Z,1\n":               "when",
		`{"x":1,"header":{"timestamp":5}}`:               "header.timestamp",
		`{"x":1,"at":"10:00:00"}`:                        "at",
		"X_Value\tx\n\t1\n":                              "",
		"T,time_to_go,tick,response_time,x\n1,2,3,4,5\n": "",
	} {
		assert.Equal(t, want, firstRow(t, log, "", "x").LikelyTime(), log)
	}
}

func TestSameClock(t *testing.T) {
	for pair, want := range map[[2]string]string{
		{"1", "2.5"}: "",
		{"2024-03-05T10:00:00Z", "2024-03-05 10:00:00 +0100"}: "",
		{"01/02/2024 10:00", "01/02/2024 11:00"}:              "",
		{"13/02/2024 10:00", "2024-02-14"}:                    "",
		{"01/02/2024 10:00", "02/02/2024 10:00"}:              "day or the month first",
		{"01/12/2024", "01/13/2024"}:                          "day or the month first",
		{"1", "10:00:00"}:                                     "is a number, and that of the other is a time of day",
		{"2024-03-05T10:00:00Z", "2024-03-05T10:00:00"}:       "without a time zone",
	} {
		err := firstRow(t, stamped(pair[0]), "t", "x").SameClock(firstRow(t, stamped(pair[1]), "t", "x"))
		if want == "" {
			assert.NoError(t, err, pair)
		} else {
			assert.ErrorContains(t, err, want, pair)
		}
	}
}
