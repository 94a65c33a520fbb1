package jsonl

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl/trace/internal/row"
)

func TestNewKeysDoNotGrowMemory(t *testing.T) {
	var keys strings.Builder
	for i := range 2 * maxPaths {
		fmt.Fprintf(&keys, `"k%d":0,`, i)
	}
	log := row.New(strings.NewReader(strings.Repeat("{"+keys.String()+`"X":1}`+"\n", 10)))
	x := log.Want("x", row.Want{Number: true})
	parser := New(log)
	require.NoError(t, parser.Next())
	assert.Zero(t, testing.AllocsPerRun(3, func() { _ = parser.Next() }))
	assert.Greater(t, log.Line, int64(1))
	assert.Equal(t, 1.0, log.Slots[x].Value)
	assert.Len(t, parser.paths.known, maxPaths+1)
	assert.Len(t, log.Columns.List(), maxPaths)
}
