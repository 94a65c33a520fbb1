package report

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func jsonOf(t *testing.T, r Report) string {
	var text strings.Builder
	require.NoError(t, r.WriteJSON(&text))
	return text.String()
}

func TestJSONSpellsInfinityAndWhatIsNotKnown(t *testing.T) {
	var r Report
	r.SetRun(runOf(below5, "", 1, math.NaN()))
	assert.JSONEq(t, `{"ticks": 2, "warnings": [], "requirements": [{
		"name": "low", "outcome": "undecided", "violations": 0, "incidents": 0, "formula": "always x < 5",
		"decided_at": null, "open_ticks": 0, "gap_ticks": 1, "ribbon": "TU",
		"margin": {"lo": "-Infinity", "hi": 4, "tick": 0}, "first_violation": null, "warnings": []
	}]}`, jsonOf(t, withoutWarnings(r)))
}

// withoutWarnings drops the warnings of package check, whose words are not under test here.
func withoutWarnings(r Report) Report {
	for i := range r.Results {
		r.Results[i].Warnings = nil
	}
	return r
}

func TestJSONOfAViolationAtTickZeroWithNoLine(t *testing.T) {
	r := Report{By: "car"}
	r.SetKeys([]Run{runOf(below5, "a", 1, 1), runOf(below5, "b", 9)})
	text := jsonOf(t, r)
	assert.Contains(t, text, `"first_violation":{"key":"b","tick":0,"line":null,"known_at":0,"known_line":null,`)
	assert.True(t, strings.HasPrefix(text, `{"ticks":3,`), "the ticks of all keys are added up")
	assert.Contains(t, text, `"keys":[{"key":"a","ticks":2,`)
}

func TestJSONOfAKeyedLogThatFailedBeforeItsFirstRow(t *testing.T) {
	r := Report{By: "car", Err: errors.New("x < \u202e")}
	assert.Equal(t, `{"ticks":0,"requirements":[],"warnings":[],"keys":[],"error":"x < \u202e"}`+"\n", jsonOf(t, r))
}
