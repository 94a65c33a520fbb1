package message

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func valuesByName(s Sample) map[string]string {
	values := map[string]string{}
	for _, signal := range s.Signals {
		values[string(signal.Name)] = string(signal.Value)
	}
	return values
}

// It changes a few bytes of a sample at random. Whatever is taken as plain must be read as package json reads it.
func TestPlainSamplesAreReadAsPackageJSONDoes(t *testing.T) {
	samples := []string{
		`{"device":"é","time":"2025-06-01T06:00:15Z","signals":{"t":-30.5e+1,"d":true,"m":"A","n":null,"z":0}}`,
		` { "signals" : { "a" : 1 , "a" : false } , "time" : "2025-06-01T06:00:15.25+01:00" , "device" : "a" } `,
		`{"device":"a","signals":{"a":1,"b":2},"device":"b","signals":{"a":10E2}}`,
	}
	const alphabet = "{}[]\":,\\ \t\n\x00\xff0019-+.eEtuZD"
	random := rand.New(rand.NewPCG(1, 2))
	const tries = 100_000
	plainCount := 0
	for range tries {
		data := []byte(samples[random.IntN(len(samples))])
		for range random.IntN(4) {
			at := random.IntN(len(data))
			replacement := []byte{alphabet[random.IntN(len(alphabet))]}
			data = slices.Replace(data, at, at+random.IntN(2), replacement[:random.IntN(2)]...)
		}
		var plain, general Sample
		if !plain.decodePlain(data) {
			continue
		}
		plainCount++
		require.NoError(t, general.decodeAny(data), "%q", data)
		require.Equal(t, general.Device, plain.Device, "%q", data)
		require.True(t, general.Time.Equal(plain.Time), "%q", data)
		require.Equal(t, valuesByName(general), valuesByName(plain), "%q", data)
	}
	require.Greater(t, plainCount, tries/4)
}
