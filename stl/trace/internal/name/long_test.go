package name

import (
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestALongTableMatchesExactlyAndNeverForgetsAWantedName(t *testing.T) {
	table := NewLongTable([]string{"alt", "speed", "alt"})
	require.Empty(t, table.Note("Speed"))
	require.False(t, table.Has("speed"))
	want := `the rows named "Speed" are not read as "speed": here, letter case counts`
	require.Equal(t, []string{want}, table.CaseWarnings("here"))

	for i := range 2 * maxUnwantedNames {
		table.Note(strconv.Itoa(i))
	}
	require.Equal(t, []int{0, 2}, table.Note("alt"))
	require.True(t, table.Has("alt"))
	require.Len(t, table.List(), maxUnwantedNames+1)
}
