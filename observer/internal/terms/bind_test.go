package terms_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/terms"
	"github.com/tristl/tristl/stl"
)

// signalsOfText reads a sample, which is a text, as the number "length" and as the text "mode".
func signalsOfText() map[string]func(string) float64 {
	signals := map[string]func(string) float64{
		"length": func(sample string) float64 { return float64(len(sample)) },
		"broken": nil,
	}
	terms.SetText(signals, "mode", func(sample string) string { return sample })
	return signals
}

func bind(formula string) (terms.Readers[string], error) {
	e, _ := compile(stl.MustParse(formula))
	return terms.Bind(e, signalsOfText())
}

func TestTextIsReadAsItsCode(t *testing.T) {
	readers, err := bind(`mode == "ON" or mode == "OFF" or length > 1`)
	require.NoError(t, err)
	for sample, want := range map[string]string{"ON": "[2 1]", "OFF": "[3 2]", "other": "[5 0]", "": "[0 NaN]"} {
		row := make([]float64, 2)
		readers.Read(sample, row)
		require.Equal(t, want, fmt.Sprint(row))
		require.Equal(t, sample, readers.Texts[0](sample))
	}
}

func TestMissingTakesTextOrANumber(t *testing.T) {
	readers, err := bind("missing(mode) or missing(length)")
	require.NoError(t, err)
	require.Empty(t, readers.Texts)
	row := make([]float64, 2)
	readers.Read("", row)
	require.Equal(t, "[NaN 0]", fmt.Sprint(row))
}

func TestBindNamesEverySignalThatItCannotRead(t *testing.T) {
	_, err := bind(`length == "A" and mode > 1 and broken and Lengths and zzzz`)
	require.ErrorIs(t, err, terms.ErrUnknownSignal)
	require.ErrorContains(t, err, `"length" is compared with text, but is read as a number`)
	require.ErrorContains(t, err, `"mode" is text, which can only be compared with text`)
	require.ErrorContains(t, err, `"broken": its function is nil`)
	require.ErrorContains(t, err, `"Lengths": did you mean "length"?`)
	require.ErrorContains(t, err, `"zzzz": the nearest name is "mode"`)
}

func TestTheHintDoesNotDependOnTheOrderOfTheNames(t *testing.T) {
	require.ErrorContains(t, terms.Unknown("x", []string{"xb", "xa"}), `did you mean "xa"?`)
	require.ErrorContains(t, terms.Unknown("x", []string{"xa", "xb"}), `did you mean "xa"?`)
	require.ErrorContains(t, terms.Unknown("x", nil), "no signals are given")
}

func TestANilReaderRemovesAText(t *testing.T) {
	signals := signalsOfText()
	require.True(t, terms.Has(signals, "mode"))
	terms.SetText(signals, "mode", nil)
	require.False(t, terms.Has(signals, "mode"))
}

func TestBindListsOnlyAFewSignalsOfARange(t *testing.T) {
	_, err := bind("max(cell[0..95]) < limit")
	require.ErrorIs(t, err, terms.ErrUnknownSignal)
	require.ErrorContains(t, err, `unknown signal "cell[2]"`)
	require.NotContains(t, err.Error(), `unknown signal "cell[3]"`)
	require.ErrorContains(t, err, `unknown signal "limit"`)
	require.ErrorContains(t, err, "and 93 more at the same places")
}
