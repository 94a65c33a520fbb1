package binlog

import (
	"testing"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/cell"
)

func TestATextIsJudgedAnewWheneverItChanges(t *testing.T) {
	texts := NewTexts(2, &cell.Numbers{})
	for _, want := range []trace.Sample{
		{Signal: 1, Kind: trace.Missing},
		{Signal: 1, Kind: trace.Text, Text: "RUN"},
		{Signal: 0, Kind: trace.Missing, Text: " None"},
		{Signal: 1, Kind: trace.Text, Text: "RUN"},
		{Signal: 1, Kind: trace.Missing, Text: "nan"},
		{Signal: 0, Kind: trace.Text, Text: "RUN"},
		{Signal: 0, Kind: trace.Missing},
	} {
		if got := texts.Sample(want.Signal, []byte(want.Text)); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}
