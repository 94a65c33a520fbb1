package feed

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func Example() {
	f := New([]Log{
		{"gps.csv", strings.NewReader("t,z\n0,10\n1,12\n")},
		{"baro.csv", strings.NewReader("t,z\n0.5,11\n")},
	}, Layout{Time: "t", Signals: []Signal{{Name: "baro.z"}, {Name: "gps.z"}}})
	for row, err := f.Next(); err == nil; row, err = f.Next() {
		fmt.Println(row.At, "signal", row.Samples[0].Signal, "is", row.Samples[0].Value)
	}
	// Output:
	// 0s signal 1 is 10
	// 500ms signal 0 is 11
	// 1s signal 1 is 12
}

func longFeed(rows string) *Feed {
	return New([]Log{{"log", strings.NewReader("t,id,name,value\n" + rows)}},
		Layout{Time: "t", Key: "id", Name: "name", Value: "value", Signals: []Signal{{Name: "mode", Kind: Text}, {Name: "x"}}})
}

// drain writes each sample as a row of a long table.
func drain(f *Feed, origin int) (rows []string, err error) {
	for {
		row, err := f.Next()
		if err != nil {
			return rows, err
		}
		for _, s := range row.Samples {
			value := s.Text
			if s.Signal == 1 {
				value = fmt.Sprint(s.Value)
			}
			rows = append(rows, fmt.Sprintf("%05d,%s,%s,%s\n", origin+int(row.At/time.Second), f.Key(row.Key), f.layout.Signals[s.Signal].Name, value))
		}
	}
}

func TestSortIsStableAcrossPiles(t *testing.T) {
	r, rows := rand.New(rand.NewPCG(1, 0)), []string{"00500,a,x,0\n"}
	for i := range 3 * pileRecords {
		rows = append(rows, fmt.Sprintf("%05d,%c,%s,%d\n", r.IntN(1000), 'a'+r.IntN(3), []string{"mode", "x"}[r.IntN(2)], i))
	}
	log := strings.Join(rows, "") + "00007,a,unused,?\n"
	_, err := drain(longFeed(log), 500)
	require.ErrorIs(t, err, ErrDisorder)

	f := longFeed(log)
	assert.Greater(t, f.Sort(1<<30), int64(len(rows)*recordSize))
	got, err := drain(f, 500)
	require.ErrorIs(t, err, io.EOF)
	slices.SortStableFunc(rows, func(a, b string) int { return strings.Compare(a[:5], b[:5]) })
	assert.Equal(t, rows, got)
}

func TestASortAtItsLimitKeepsTheRowsUntilThen(t *testing.T) {
	f := longFeed(strings.Repeat("2,a,x,2\n1,a,x,1\n", 1000))
	f.Sort(keySize + 10*recordSize)
	got, err := drain(f, 2)
	require.ErrorIs(t, err, ErrSortLimit)
	assert.False(t, errors.Is(err, io.EOF))
	assert.ErrorContains(t, err, "log: line 11")
	assert.Equal(t, strings.Repeat("00001,a,x,1\n", 5)+strings.Repeat("00002,a,x,2\n", 5), strings.Join(got, ""))
}

func TestPeriod(t *testing.T) {
	const ms = time.Millisecond
	for _, c := range []struct {
		times       string
		grain, want time.Duration
	}{
		{"0 0.1 0.2 0.3", 0, 100 * ms},
		{"0 0.1003 0.1999 0.3002 0.4001", time.Second, 100 * ms},
		{"0 0.25 0.5 0.75 199", time.Second, 250 * ms},
		{"0 0.1 0.2 0.3", 250 * ms, 50 * ms},
		{"0 0.1 0.2 0.3", 333 * ms, ms},
		{"0 0.1 0.16 0.2 0.3 0.4", 0, 50 * ms}, // so that no two share a tick
		{"0 1 2 2.000001 3 4", 0, 100 * ms},    // but not at any price
		{"0 60 120 180", 5 * time.Minute, time.Minute},
		{"0 1 2.4 3 4", time.Second, 200 * ms}, // so that 1.4s is not taken for 1s
		{"7", 0, time.Second},
		{"0 0.000000001", 0, 1},
	} {
		log := "t,x\n" + strings.ReplaceAll(c.times+" ", " ", ",1\n")
		f := New([]Log{{"log", strings.NewReader(log)}}, Layout{Time: "t", Signals: []Signal{{Name: "x"}}})
		assert.Equal(t, c.want, f.Pace(100).Period(c.grain), c.times)
		rows, err := drain(f, 0)
		require.ErrorIs(t, err, io.EOF)
		assert.Len(t, rows, len(strings.Fields(c.times)), "no row is lost by looking at it")
	}
}

func TestStem(t *testing.T) {
	for path, want := range map[string]string{"gps.csv": "gps", "a/b.c/gps.jsonl.GZ": "gps", "run.1.csv": "run.1", "gps": "gps", ".csv": ".csv"} {
		assert.Equal(t, want, stem(path))
	}
}
