package jsonl

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/stl/trace/internal/row"
)

func TestNewKeysDoNotGrowMemory(t *testing.T) {
	var keys strings.Builder
	for i := range 2 * maxPaths {
		fmt.Fprintf(&keys, `"k%d":0,`, i)
	}
	log := row.New(strings.NewReader(strings.Repeat("{"+keys.String()+`"X":1}`+"\n", 2)))
	x := log.Want("x", row.Want{Number: true})
	objects := New(log)
	assert.Zero(t, testing.AllocsPerRun(1, func() { _ = objects.Next() }))
	assert.Equal(t, int64(2), log.Line)
	assert.Equal(t, 1.0, log.Slots[x].Value)
	assert.Len(t, objects.paths.matches, maxPaths+1)
	assert.Len(t, log.Columns.List(), maxPaths)
}
