package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/observer/check"
)

func TestRibbonsOfKeysAreOverlaid(t *testing.T) {
	const T, U, F = check.MarkTrue, check.MarkGap, check.MarkFalse
	fine := check.Ribbon{Width: 1, Cells: []check.Marks{T, T, F}}
	coarse := check.Ribbon{Width: 2, Cells: []check.Marks{U, T, T}}
	want := check.Ribbon{Width: 2, Cells: []check.Marks{T | U, T | F, T}}
	assert.Equal(t, want, overlay(fine, coarse))
	assert.Equal(t, want, overlay(coarse, fine))
	assert.Equal(t, []check.Marks{U, T, T}, coarse.Cells, "the ribbon of a key is left as it is")
}

func TestALetterIsTheWorstVerdictOfItsCell(t *testing.T) {
	var everyCell []check.Marks
	for marks := range check.Marks(16) {
		everyCell = append(everyCell, marks)
	}
	letters, ticksPerLetter := ribbonLetters(check.Ribbon{Width: 1, Cells: everyCell}, 16)
	assert.Equal(t, ".TUUUUUUFFFFFFFF", letters)
	assert.Equal(t, int64(1), ticksPerLetter)
}

func TestALongRibbonFitsOnALineAndKeepsItsLastCell(t *testing.T) {
	cells := append(slices.Repeat([]check.Marks{check.MarkTrue}, mostLetters), check.MarkFalse)
	letters, ticksPerLetter := ribbonLetters(check.Ribbon{Width: 4, Cells: cells}, 4*mostLetters+1)
	assert.Equal(t, strings.Repeat("T", mostLetters/2)+"F", letters)
	assert.Equal(t, int64(8), ticksPerLetter)
}
