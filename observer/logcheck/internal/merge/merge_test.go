package merge

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/logcheck/internal/source"
)

func Example() {
	layout := source.Layout{TimeColumn: "t", Signals: []source.Signal{{Name: "baro.z"}, {Name: "gps.z"}}}
	rows := New(source.Open(context.Background(), []source.Log{
		{Name: "gps.csv", Open: opener("t,z\n0,10\n1,12\n")},
		{Name: "baro.csv", Open: opener("t,z\n0.5,11\n1,13\n")},
	}, layout))
	for row, err := rows.Next(); err == nil; row, err = rows.Next() {
		fmt.Println(row.At, layout.Signals[row.Samples[0].Signal].Name, row.Samples[0].Number)
	}
	// Output:
	// 0s gps.z 10
	// 500ms baro.z 11
	// 1s gps.z 12
	// 1s baro.z 13
}

// longTable takes rows of a time, a key, a name and a value.
func longTable(rows string) *Merger {
	log := source.Log{Name: "log", Open: opener("t,id,name,value\n" + rows)}
	return New(source.Open(context.Background(), []source.Log{log}, source.Layout{
		TimeColumn: "t", KeyColumn: "id", NameColumn: "name", ValueColumn: "value",
		Signals: []source.Signal{{Name: "mode", Kind: resample.Text}, {Name: "x"}},
	}))
}

// drain writes each sample as a row of a long table, whose first row was at the given second.
func drain(m *Merger, origin int) (rows []string, err error) {
	for {
		row, err := m.Next()
		if err != nil {
			return rows, err
		}
		for _, sample := range row.Samples {
			signal := m.logs.Layout().Signals[sample.Signal]
			value := sample.Text
			if signal.IsNumber() {
				value = fmt.Sprint(sample.Number)
			}
			second := origin + int(row.At/time.Second)
			rows = append(rows, fmt.Sprintf("%05d,%s,%s,%s\n", second, m.logs.KeyName(row.Key), signal.Name, value))
		}
	}
}

func TestSortIsStableAcrossChunks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	rows := []string{"00500,a,x,0\n"}
	for i := range 3 * chunkEntries {
		name := []string{"mode", "x"}[random.IntN(2)]
		rows = append(rows, fmt.Sprintf("%05d,%c,%s,%d\n", random.IntN(1000), 'a'+random.IntN(3), name, i))
	}
	log := strings.Join(rows, "") + "00007,a,unused,?\n"
	_, err := drain(longTable(log), 500)
	require.NotNil(t, AsDisorder(err))

	m := longTable(log)
	assert.Greater(t, m.Sort(1<<30, AnyOrder), int64(len(rows)*entrySize))
	got, err := drain(m, 500)
	require.ErrorIs(t, err, io.EOF)
	slices.SortStableFunc(rows, func(a, b string) int { return strings.Compare(a[:5], b[:5]) })
	assert.Equal(t, rows, got)
}

func TestASortAtItsLimitKeepsTheRowsUntilThen(t *testing.T) {
	m := longTable(strings.Repeat("2,a,x,2\n1,a,x,1\n", 1000))
	m.Sort(keySize+seriesSize+10*entrySize, AnyOrder)
	got, err := drain(m, 2)
	require.ErrorIs(t, err, ErrSortLimit)
	assert.NotErrorIs(t, err, io.EOF)
	assert.ErrorContains(t, err, "log: line 11")
	assert.Equal(t, strings.Repeat("00001,a,x,1\n", 5)+strings.Repeat("00002,a,x,2\n", 5), strings.Join(got, ""))
}

func TestPeekLosesNoRow(t *testing.T) {
	rows := []string{"00000,a,x,1\n", "00001,a,mode,up\n", "00002,a,x,3\n"}
	for n := range 5 {
		m := longTable(strings.Join(rows, ""))
		assert.Len(t, m.Peek(n), min(n, len(rows)))
		got, err := drain(m, 0)
		require.ErrorIs(t, err, io.EOF)
		assert.Equal(t, rows, got)
	}
}

func opener(text string) func() io.Reader {
	return func() io.Reader { return strings.NewReader(text) }
}
