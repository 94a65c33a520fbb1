package table

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestSkipCellsAgreesWithSplit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 20_000 {
		separator := usualSeparators[random.IntN(len(usualSeparators))]
		// The bytes that differ from the separator in one bit are the likeliest to be taken for it.
		line := make([]byte, 1+random.IntN(40))
		for i := range line {
			line[i] = separator ^ byte(1<<random.IntN(11))
		}
		line[random.IntN(len(line))] = `"##`[random.IntN(3)]
		start, count := random.IntN(len(line)+1), 1+random.IntN(6)

		cells := bytes.Split(line[start:], []byte{separator})
		skipped := bytes.Join(cells[:min(count, len(cells))], []byte{separator})
		want := start + len(skipped) + 1
		if count > len(cells) || bytes.Contains(skipped, []byte(`"`)) {
			want = badLine
		}
		require.Equal(t, want, skipCells(line, start, count, separator), "%d of %q", count, line[start:])
		require.Equal(t, want == len(line)+1, hasCells(line[start:], count, separator), "%d of %q", count, line[start:])
		require.Equal(t, badLine, skipCells(line, len(line)+1, count, separator))
	}
}
