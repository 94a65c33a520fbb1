package logcheck

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestReversedAndSortedRowsGiveTheResultsOfRowsInOrder(t *testing.T) {
	t.Parallel()
	for seed := range uint64(60) {
		g := newGenerator(seed)
		var inOrder []string
		for at := 0; len(inOrder) < 40; at += int(seed%2) + g.IntN(3) { // With an even seed, rows share times.
			inOrder = append(inOrder, fmt.Sprintf("%d,%s,%s,%s\n", at, g.pick("0", "1", ""), g.pick("0", "1", ""), g.pick("0", "3", "")))
		}
		spec := fmt.Sprintf("period 1s\nrequire r: always (%v)\nrequire s: always p + q < x", g.formula(2))
		results := func(rows []string, opts ...Option) any {
			got := checkFiles(spec, files{"log": "t,p,q,x\n" + strings.Join(rows, "")}, append(opts, inSeconds, littleMemory)...)
			require.NotEqual(t, badInput, got.ending, got)
			results := got.report.Results()
			for i := range results {
				results[i].Warnings = withoutLines(results[i].Warnings)
			}
			return results
		}
		other := slices.Clone(inOrder)
		slices.Reverse(other)
		require.Equal(t, results(inOrder), results(other), "seed %d", seed)
		if seed%2 == 1 {
			g.Shuffle(len(other), func(i, j int) { other[i], other[j] = other[j], other[i] })
			require.Equal(t, results(inOrder), results(other, WithSort()), "seed %d", seed)
		}
	}
}

func TestDisorderThatIsNotMended(t *testing.T) {
	t.Parallel()
	const spec = "period 1s\nrequire r: always x < 5"
	for log, says := range map[string]string{
		"t,x\n5,1\n4,1\n6,1\n":                      "line 3: time runs backwards.*WithSort$",
		"t,x\n23:59:59,1\n00:00:01,1\n":             "midnight needs dates$",
		"t,x\n23:59:58,1\n23:59:59,1\n00:00:01,1\n": "midnight needs dates$",
	} {
		assert.Regexp(t, says, checkFiles(spec, files{"log": log}, inSeconds).err)
		assert.Regexp(t, says, checkFiles(spec, files{"log": log, "other": "t,y\n" + strings.Split(log, "\n")[1]}, inSeconds).err)
	}
	const pastMidnight = "t,n,v\n23:59:59,x,1\n00:00:01,y,1\n"
	assert.Contains(t, checkFiles(spec+" + y", files{"log": pastMidnight}, inSeconds, WithLong("n", "v")).warnings(), "midnight")
	assert.Contains(t, checkFiles(spec, files{"log": "t,x\n23:59:59,1\n00:00:01,1\n"}, inSeconds, WithSort()).warnings(), "midnight")
	assert.Equal(t, passed, checkPipe(spec, "t,x\n1,1\n0,1\n2,1\n", inSeconds, WithSort()).ending)
	assert.Contains(t, checkPipe(spec, "x\n1\n", WithSort()).err, "WithSort needs WithTime")
}
