package typed

import (
	"encoding/csv"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl/trace"
)

func textValue(text string) Value { return Value{Kind: Text, Text: []byte(text)} }

// sampleOfExport returns the sample that a value gives as a cell of CSV, and whether that brought a warning.
func sampleOfExport(t *testing.T, signals []trace.Signal, v Value) (sample trace.Sample, warned bool) {
	var export strings.Builder
	rows := [][]string{{"n", "x"}, {"1", "2"}, {"1", string(v.Append(nil))}}
	require.NoError(t, csv.NewWriter(&export).WriteAll(rows))
	log := trace.NewTextLog(strings.NewReader(export.String()), trace.WithMissing("9999"))
	_, err := log.Start(trace.Query{Signals: signals})
	require.NoError(t, err)
	var record *trace.Record
	for range 2 {
		record, err = log.Next()
		require.NoError(t, err)
	}
	if len(record.Samples) > 0 {
		sample = record.Samples[0]
	}
	return sample, len(log.Warnings()) > 0
}

func TestAValueGivesWhatItsExportToCSVGives(t *testing.T) {
	values := []Value{
		{}, {Kind: Bool, Int: 1}, {Kind: Int, Int: -7}, {Kind: Int, Int: 9999}, {Kind: Float, Float: 0.1},
		{Kind: Int, Int: 1<<53 + 1}, {Kind: Uint, Int: -1},
		{Kind: Large, Float: 1e20, Text: []byte("100000000000000000001")},
		textValue(""), textValue("12.5"), textValue("1e300"), textValue("9007199254740993"), textValue("on"),
		textValue("nan"), textValue("None"), textValue("N/A"), textValue("9999"), textValue("9999.0"),
	}
	for _, use := range []trace.Use{trace.AsNumber, trace.AsText, trace.AsPresence} {
		for _, v := range values {
			signals := []trace.Signal{{Name: "x", As: use}}
			sampler := NewSampler(signals, []string{"9999"})
			got, err := sampler.Sample(0, v)
			require.NoError(t, err)
			want, warned := sampleOfExport(t, signals, v)
			if use == trace.AsPresence {
				require.Equal(t, want.Kind == trace.Missing, got.Kind == trace.Missing, "%q", v.Append(nil))
			} else {
				require.Equal(t, want, got, "%q as %d", v.Append(nil), use)
			}
			require.Equal(t, warned, len(sampler.Warnings()) > 0, "%q as %d", v.Append(nil), use)
		}
	}
}

func TestNaNIsMissingAndATextIsNoNumber(t *testing.T) {
	sampler := NewSampler([]trace.Signal{{Name: "x"}}, nil)
	sample, err := sampler.Sample(0, Value{Kind: Float, Float: math.NaN()})
	require.NoError(t, err)
	require.Equal(t, trace.Missing, sample.Kind)
	for _, text := range []string{"fast", "1,5", "1,234"} {
		_, err := sampler.Sample(0, textValue(text))
		require.ErrorContains(t, err, `"x" is used as a number`)
	}
}

func TestTheTwoSpellingsOfAnIndex(t *testing.T) {
	require.Equal(t, "q.0.x2.13", Dotted("q[0].x2[13]"))
	require.Equal(t, "7[0].x2[13]", Bracketed("7.0.x2.13"))
}
