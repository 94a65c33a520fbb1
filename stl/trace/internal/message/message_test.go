package message

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestPlaceSaysWhatIsKnown(t *testing.T) {
	for want, place := range map[string]Place{
		`line 7`:                   Line(7),
		`line 7, column 2`:         {Line: 7, Column: 2},
		`line 7, key "alt"`:        {Line: 7, Name: "alt"},
		`line 7, column 2 ("alt")`: {Line: 7, Column: 2, Name: "alt"},
	} {
		assert.Equal(t, want, place.String())
	}
}

func TestErrorfWraps(t *testing.T) {
	err := Line(7).Errorf("too soon: %w", io.EOF)
	assert.EqualError(t, err, "line 7: too soon: EOF")
	assert.ErrorIs(t, err, io.EOF)
}

func TestQuoteIsShortAndSafe(t *testing.T) {
	longest := strings.Repeat("é", maxQuoted)
	assert.Equal(t, `"`+longest+`"`, Quote(longest))
	assert.Equal(t, `"`+longest+`…"`, Quote(longest+"é"))
	assert.Equal(t, `"\x1b[2J\u202e"`, Quote("\x1b[2J\u202e"))
	assert.Equal(t, `"höh"`, Quote([]byte("h\xf6h")))
}

func TestWarningsAreCountedByKind(t *testing.T) {
	early := NewWarning("row", "came early", "wait")
	late := NewWarning("row", "came late", "hurry")
	var warnings Warnings
	warnings.Withdraw(late)
	assert.Empty(t, warnings.Sentences())

	warnings.Add(late, Line(3))
	warnings.Add(early, Line(4))
	warnings.Add(late, Line(5))
	assert.Equal(t, []string{"2 rows came late, first at line 3: hurry", "1 row came early, at line 4: wait"},
		warnings.Sentences())

	warnings.Withdraw(late)
	assert.Equal(t, []string{"1 row came early, at line 4: wait"}, warnings.Sentences())
}
