package source

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl/trace"
)

func TestATableIsAskedForEverySignalThatItHasInAnySpelling(t *testing.T) {
	const table = "# t,Speed,q[0],r.1,twin,twin,e\u0301t\u00e9,\u212aelvin,a b,n#1,\u6e29\u5ea6,-\n0,1,1,1,1,1,1,1,1,1,1,1\n"
	layout := Layout{TimeColumn: "t"}
	for _, name := range []string{
		"t", "speed", "q.0", "R[1]", "twin", "twin#2", "\u00c9te\u0301", "kelvin", "A B", "N#1", "\u6e29\u5ea6", "-",
		"absent", "ab", "q0",
	} {
		for _, prefix := range []string{"", "gps#2.", "other."} {
			layout.Signals = append(layout.Signals, Signal{Name: prefix + name})
		}
	}
	s := &Set{layout: layout, several: true}
	log := Log{Name: "logs/gps#2.csv", Open: opener(table)}
	header := layout.NewSource(log.Open())
	_, err := header.Start(layout.Query())
	require.NoError(t, err)

	want := metBy(header.(trace.Catalog), s.requestsFor(log, s.allSignals()))
	assert.Len(t, want, 2*12)
	assert.Equal(t, want, s.requestsThatAreMet(log))
	assert.Less(t, len(s.likelySignals(log, header.(trace.Catalog))), 2*15)
}
