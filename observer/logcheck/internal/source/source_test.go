package source

import (
	"context"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/resample"
	"github.com/tristl/tristl/observer/logcheck/internal/naming"
)

// openTexts takes the name and then the text of each log.
func openTexts(layout Layout, namesAndTexts ...string) *Set {
	var logs []Log
	for i := 0; i < len(namesAndTexts); i += 2 {
		logs = append(logs, Log{Name: namesAndTexts[i], Open: opener(namesAndTexts[i+1])})
	}
	return Open(context.Background(), logs, layout)
}

func describeRows(t *testing.T, stream Stream) []string {
	var rows []string
	for {
		row, err := stream.Next()
		if err != nil {
			require.ErrorIs(t, err, io.EOF)
			return rows
		}
		text := fmt.Sprintf("%v key %d complete %v:", row.At, row.Key, row.Complete)
		for _, sample := range row.Samples {
			text += fmt.Sprintf(" %d=%v%s", sample.Signal, sample.Number, sample.Text)
		}
		rows = append(rows, text)
	}
}

func TestRowsOfOneLog(t *testing.T) {
	layout := Layout{TimeColumn: "t", KeyColumn: "id", Signals: []Signal{{Name: "mode", Kind: resample.Text}, {Name: "x"}}}
	logs := openTexts(layout, "log", "t,id,x,mode\n5,b,1,up\n6,,,\n7,a,NaN,up\n8,b,2,\n")
	assert.Equal(t, []string{
		"0s key 0 complete true: 0=0up 1=1",
		"1s key -1 complete false:",
		"2s key 1 complete true: 0=0up 1=NaN",
		"3s key 0 complete false: 1=2",
	}, describeRows(t, logs.Streams()[0]))
	assert.Equal(t, "a", logs.KeyName(1))
	assert.False(t, logs.Info().Sparse)
}

func TestStemsTellLogsApart(t *testing.T) {
	layout := Layout{Names: naming.Options, TimeColumn: "t", Signals: []Signal{{Name: "baro.z"}, {Name: "gps.z"}}}
	logs := openTexts(layout, "gps.csv", "t,z\n1,10\n", "baro.csv", "t,z\n0,11\n", "idle.csv", "t,y\n0,1\n")
	require.NoError(t, logs.Err())
	assert.Equal(t, []string{"-1s key 0 complete false: 0=11"}, describeRows(t, logs.Streams()[1]))
	assert.Equal(t, []string{"idle.csv"}, logs.IdleLogs())
	assert.True(t, logs.Info().Sparse)

	layout.Signals = []Signal{{Name: "z"}}
	logs = openTexts(layout, "gps.csv", "t,z\n1,10\n", "baro.csv", "t,z\n0,11\n")
	assert.EqualError(t, logs.Err(), `"z" is in both gps.csv and baro.csv: write gps.z or baro.z; or to check each log by itself, give WithEach`)
}

func TestStem(t *testing.T) {
	for path, want := range map[string]string{
		"gps.csv": "gps", "a/b.c/gps.jsonl.GZ": "gps", "run.1.csv": "run.1", "gps": "gps", ".csv": ".csv",
	} {
		assert.Equal(t, want, stem(path))
	}
}

func TestTheLikeliestNamesComeFirst(t *testing.T) {
	names := []string{"temp", "baro.z", "my_GPS.z", "baro.z", "alt"}
	assert.Equal(t, []string{"my_GPS.z", "baro.z", "alt", "temp"}, byLikeness(names, "gps.z"))
}

func TestElapsed(t *testing.T) {
	origin := time.Unix(1_700_000_000, 900)
	for _, d := range []time.Duration{0, -1, -901, time.Second - 1, MaxTime - 1, 1 - MaxTime} {
		assert.Equal(t, d, elapsed(origin, origin.Add(d)))
	}
	assert.Equal(t, MaxTime, elapsed(origin, time.Time{}))
}

func opener(text string) func() io.Reader {
	return func() io.Reader { return strings.NewReader(text) }
}
