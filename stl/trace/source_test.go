package trace

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/stretchr/testify/require"
)

// recordsOf returns each record as "position time key: samples", and the error that ended them unless that is io.EOF.
func recordsOf(source Source, q Query) (records []string, err error) {
	info, err := source.Start(q)
	for err == nil {
		var record *Record
		record, err = source.Next()
		if err == nil {
			records = append(records, describe(record, q, info))
		}
	}
	if errors.Is(err, io.EOF) {
		return records, nil
	}
	return records, err
}

func describe(record *Record, q Query, info Info) string {
	text := record.Position.String()
	if info.Timed {
		text += fmt.Sprint(" ", time.Duration(record.Time.UnixNano()))
	}
	if record.Key != "" {
		text += " " + record.Key
	}
	text += ":"
	for _, sample := range record.Samples {
		values := map[Kind]string{Missing: "missing", Number: fmt.Sprint(sample.Number), Text: fmt.Sprintf("%q", sample.Text)}
		text += " " + q.Signals[sample.Signal].Name + "=" + values[sample.Kind]
	}
	return text
}

func TestTextLogGivesTypedSamples(t *testing.T) {
	xAndMode := []Signal{{Name: "x"}, {Name: "mode", As: AsText}}
	tests := []struct {
		name, log string
		query     Query
		info      Info
		want      []string
	}{{
		name:  "table",
		log:   "x,mode\n1.5,up\n,NaN\nNaN,\n",
		query: Query{Signals: xAndMode},
		info:  Info{Order: InOrder},
		want:  []string{`line 2: x=1.5 mode="up"`, `line 3: mode=missing`, `line 4: x=missing`},
	}, {
		name:  "one column in every use",
		log:   "x\n1\nNaN\n",
		query: Query{Signals: []Signal{{Name: "x"}, {Name: "x", As: AsText}, {Name: "x", As: AsPresence}}},
		info:  Info{Order: InOrder},
		want:  []string{`line 2: x=1 x="1" x="1"`, `line 3: x=missing x=missing x=missing`},
	}, {
		name:  "presence",
		log:   "x\nup\nNone\n1e999\n",
		query: Query{Signals: []Signal{{Name: "x", As: AsPresence}}},
		info:  Info{Order: InOrder},
		want:  []string{`line 2: x="up"`, `line 3: x=missing`, `line 4: x="1e999"`},
	}, {
		name:  "JSON with keys",
		log:   `{"t":2,"id":"a","x":1}` + "\n" + `{"t":1,"id":"b","x":null,"mode":"up"}` + "\n",
		query: Query{Signals: xAndMode, Time: "t", TimeUnit: time.Millisecond, Key: "id"},
		info:  Info{Timed: true, Order: AnyOrder},
		want:  []string{`line 1 2ms a: x=1`, `line 2 1ms b: x=missing mode="up"`},
	}, {
		name:  "long table",
		log:   "t,n,v\n1,x,5\n2,other,text\n0,mode,up\n3,x,\n",
		query: Query{Signals: xAndMode, Time: "t", TimeUnit: time.Second, NameColumn: "n", ValueColumn: "v"},
		info:  Info{Timed: true, Sparse: true, Order: AnyOrder},
		want:  []string{`line 2 1s: x=5`, `line 3 2s:`, `line 4 0s: mode="up"`, `line 5 3s: x=missing`},
	}, {
		name:  "an optional column that only a later segment has",
		log:   "X_Value,x\n0,1\nChannels,2\nX_Value,x,y\n1,2,3\n",
		query: Query{Signals: []Signal{{Name: "x"}, {Name: "y", Optional: true}}},
		info:  Info{Order: InOrder},
		want:  []string{`line 2: x=1`, `line 5: x=2 y=3`},
	}}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			info, err := NewTextLog(strings.NewReader(test.log)).Start(test.query)
			require.NoError(t, err)
			require.Equal(t, test.info, info)
			got, err := recordsOf(NewTextLog(strings.NewReader(test.log)), test.query)
			require.NoError(t, err)
			require.Equal(t, test.want, got)
		})
	}
}

func TestTextLogReportsAnUnknownName(t *testing.T) {
	wide := Query{Signals: []Signal{{Name: "alt"}}}
	long := Query{Signals: wide.Signals, NameColumn: "n", ValueColumn: "v"}
	for _, test := range []struct {
		log   string
		query Query
		want  string
	}{
		{"alt_m\n1\n", wide, `line 1: no column "alt"; did you mean "alt_m"?`},
		{`{"alt_m":1}`, wide, `lines 1 to 1: no row has the key "alt"; did you mean "alt_m"?`},
		{"n,v\nalt_m,1\n", long, `no signal is called "alt"; did you mean "alt_m"?`},
	} {
		_, err := recordsOf(NewTextLog(strings.NewReader(test.log)), test.query)
		require.EqualError(t, err, test.want)
		var unknown *UnknownNameError
		require.ErrorAs(t, err, &unknown)
		require.Equal(t, []string{"alt_m"}, unknown.Known)
		require.Equal(t, "alt_m", unknown.Nearest())
	}
}

func TestTextLogNamesOptionsAsItIsTold(t *testing.T) {
	flags := func(s *settings) error {
		s.SetOptionNames(optionNames{Time: "-a", TimeUnit: "-b", Names: "-c", Missing: "-d", Long: "-e"})
		return nil
	}
	x := []Signal{{Name: "x", Optional: true}}
	for _, test := range []struct {
		log   string
		query Query
		names []string
		want  string
	}{
		{"x\n1\n", Query{Signals: x, TimeUnit: time.Second}, nil, "time column (-a)"},
		{"t,x\n1,1\n", Query{Signals: x, Time: "t"}, nil, "give the unit (-b)"},
		{"t,x\n1e30,1\n", Query{Signals: x, Time: "t"}, nil, "and the unit (-b)"},
		{"1,2\n3,4\n", Query{Signals: x}, nil, "its columns (-c)"},
		{"a,b\n1,2\n", Query{Signals: x}, []string{"x", "y"}, "were given (-c)"},
		{"1,2,3\n", Query{Signals: x}, []string{"x", "y"}, "list of names (-c)"},
		{`{"x":1}`, Query{Signals: x}, []string{"x"}, "give none (-c)"},
		{"x\n1\nhigh\n", Query{Signals: x}, nil, "that you name (-d)"},
		{"n,v\nX,1\n", Query{Signals: x, NameColumn: "n", ValueColumn: "v"}, nil, `"X" are not read as "x": under -e,`},
	} {
		opts := []Option{flags}
		if test.names != nil {
			opts = append(opts, WithNames(test.names...))
		}
		log := NewTextLog(strings.NewReader(test.log), opts...)
		_, err := recordsOf(log, test.query)
		require.Contains(t, fmt.Sprint(err, log.Warnings()), test.want)
	}
}

func TestTextLogIsACatalog(t *testing.T) {
	wide := Query{Signals: []Signal{{Name: "x"}}}
	long := Query{Signals: wide.Signals, NameColumn: "n", ValueColumn: "v"}
	for _, test := range []struct {
		log             string
		query           Query
		complete, loose bool
	}{
		{log: "x,y\n1,2\n", query: wide, complete: true, loose: true},
		{log: `{"x":1}` + "\n" + `{"x":1,"y":2}`, query: wide, loose: true},
		{log: "n,v\ny,1\nx,2\n", query: long},
	} {
		log := NewTextLog(strings.NewReader(test.log))
		_, err := recordsOf(log, test.query)
		require.NoError(t, err)
		var catalog Catalog = log
		require.Equal(t, []string{"x", "y"}, catalog.Names(), test.log)
		require.True(t, catalog.Has("y"), test.log)
		require.False(t, catalog.Has("z"), test.log)
		require.Equal(t, test.loose, catalog.Has("Y"), test.log)
		require.Equal(t, test.complete, catalog.Complete(), test.log)
	}
}

func TestTextLogRefusesMisuse(t *testing.T) {
	open := func(opts ...Option) *TextLog { return NewTextLog(strings.NewReader("n,v\n,1\n"), opts...) }
	_, err := open().Next()
	require.ErrorContains(t, err, "not started")
	_, err = open(WithTimeUnit(time.Second)).Start(Query{Time: "n"})
	require.ErrorContains(t, err, "the Query gives the time")
	_, err = open().Start(Query{NameColumn: "n"})
	require.ErrorContains(t, err, "needs both")

	log := open()
	_, err = recordsOf(log, Query{NameColumn: "n", ValueColumn: "v"})
	require.EqualError(t, err, `line 2: the row has a value but no name in "n"`)
	_, again := log.Next()
	require.Equal(t, err, again)
}

func TestSameClockOfSources(t *testing.T) {
	started := func(stamp string) Source {
		log := NewTextLog(strings.NewReader(stamped(stamp)))
		_, err := log.Start(Query{Signals: []Signal{{Name: "x"}}, Time: "t"})
		require.NoError(t, err)
		return log
	}
	require.NoError(t, SameClock(started("1"), started("2")))
	require.ErrorContains(t, SameClock(started("1"), started("2024-03-05")), "is a number")
	require.NoError(t, SameClock(started("1"), keptInput{}))
}

// A keptInput is a source that only shows which reader its format was given.
type keptInput struct {
	Source
	input io.Reader
}

func TestOpenKnowsAFormatByItsFirstBytes(t *testing.T) {
	formats := []Format{{Name: "xy", Magic: "xy\x01", Open: func(r io.Reader) Source { return keptInput{input: r} }}}
	const binary = "xy\x01rest"

	seekable := strings.NewReader(binary)
	require.Same(t, seekable, Open(seekable, formats).(keptInput).input)
	require.Equal(t, len(binary), seekable.Len())

	all, err := io.ReadAll(Open(iotest.OneByteReader(strings.NewReader(binary)), formats).(keptInput).input)
	require.NoError(t, err)
	require.Equal(t, binary, string(all))

	xy := Query{Signals: []Signal{{Name: "xy"}}}
	records, err := recordsOf(Open(iotest.OneByteReader(strings.NewReader("xy\n1\n")), formats), xy)
	require.NoError(t, err)
	require.Equal(t, []string{"line 2: xy=1"}, records)

	// This reader fails once, at its second read, and the failure must not be lost.
	_, err = recordsOf(Open(iotest.TimeoutReader(strings.NewReader("xy\n1\n")), formats), xy)
	require.ErrorIs(t, err, iotest.ErrTimeout)
}

func TestATextLogSaysWhatItsTimesCountFrom(t *testing.T) {
	for stamp, want := range map[string]Clock{"12.5": Elapsed, "23:59:20": TimeOfDay, "2024-03-05 10:00:00": Dated} {
		info, err := NewTextLog(strings.NewReader("t,x\n" + stamp + ",1\n")).Start(Query{Time: "t"})
		require.NoError(t, err)
		require.Equal(t, want, info.Clock, stamp)
	}
}

func TestAnEmptyLogStillHasTheNamesOfItsHeader(t *testing.T) {
	for log, hasHeader := range map[string]bool{"t,x\n": true, "": false} {
		source := NewTextLog(strings.NewReader(log))
		_, err := source.Start(Query{Time: "t", Signals: []Signal{{Name: "x", Optional: true}}})
		require.ErrorIs(t, err, ErrNoRecords)
		require.Equal(t, hasHeader, source.Has("x"))
	}
}

func TestAMissingSampleKeepsItsWord(t *testing.T) {
	source := NewTextLog(strings.NewReader("a,b,c\n#N/A,1.5,up\n"))
	_, err := source.Start(Query{Signals: []Signal{{Name: "a", As: AsText}, {Name: "b", As: AsFound}, {Name: "c", As: AsFound}}})
	require.NoError(t, err)
	record, err := source.Next()
	require.NoError(t, err)
	require.Equal(t, []Sample{
		{Signal: 0, Kind: Missing, Text: "#N/A"}, {Signal: 1, Kind: Number, Number: 1.5}, {Signal: 2, Kind: Text, Text: "up"},
	}, record.Samples)
}
