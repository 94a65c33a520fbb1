package logcheck

import (
	"bytes"
	"compress/gzip"
	"io"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func compressed(t *testing.T, compression, log string) string {
	var packed bytes.Buffer
	var writer io.WriteCloser = gzip.NewWriter(&packed)
	if compression == "zstd" {
		writer, _ = zstd.NewWriter(&packed)
	}
	_, err := io.WriteString(writer, log)
	require.NoError(t, err)
	require.NoError(t, writer.Close())
	return packed.String()
}

func TestACompressedFlight(t *testing.T) {
	t.Parallel()
	const spec = "require r: always gps.v < 5"
	gps := every("gps", 10*ms, second, 90*second)
	healthy := flight(gps)
	gps[8000].value = 9
	faulty := flight(gps)
	want := checkFiles(spec, files{"f": faulty})
	require.Equal(t, violated, want.ending)

	for _, compression := range []string{"gzip", "zstd"} {
		assert.Equal(t, want.text(), checkFiles(spec, files{"f": compressed(t, compression, faulty)}).text())
		assert.Equal(t, violated, checkPipe(spec, compressed(t, compression, faulty)).ending)

		packed := compressed(t, compression, healthy)
		assert.Equal(t, passed, checkFiles(spec, files{"f": packed}).ending)
		wrongEnd := packed[:len(packed)-1] + string([]byte{^packed[len(packed)-1]})
		for _, damaged := range []string{wrongEnd, packed[:len(packed)-9]} {
			assert.Regexp(t, `offset \d+: the `+compression+` stream`, checkFiles(spec, files{"f": damaged}).err)
		}
	}
}

func TestTheOptionsOfATableReachParquet(t *testing.T) {
	t.Parallel()
	type row struct {
		T string  `parquet:"t"`
		X float32 `parquet:"x"`
	}
	var table bytes.Buffer
	require.NoError(t, parquet.Write(&table, []row{{"01/02/2026", 1}, {"01/03/2026", 9999}, {"01/04/2026", 1}}))
	log := files{"f": table.String()}
	const spec = "period 1d\nrequire r: always x < 5"

	assert.Contains(t, checkFiles(spec, log, inNoUnit).err, "WithDates")
	assert.Contains(t, checkFiles(spec, log, inNoUnit, WithDates("mdy")).text(), "3 ticks of 24h")
	assert.Equal(t, undecided, checkFiles(spec, log, inNoUnit, WithDates("mdy"), WithMissing("9999")).ending)
	assert.Contains(t, checkFiles(spec, log, WithNames("a", "b")).warnings(), "WithNames is for logs of text")
}

func TestAnOptionThatAFlightIgnoresIsWarnedOf(t *testing.T) {
	t.Parallel()
	const spec = "require r: always gps.v < 5"
	log := files{"f.ulg": flight(every("gps", second, second, 3*second))}
	assert.Contains(t, checkFiles(spec, log, inSeconds).warnings(), "WithTime is for tables")
	assert.Contains(t, checkFiles(spec, log, inSeconds, WithDates("dmy")).warnings(), "WithDates is for tables")

	log["g.csv"] = "t,x\n1,1\n2,1\n3,1\n"
	warnings := checkFiles(spec+" and x < 5", log, inSeconds, WithMissing("1e9")).warnings()
	assert.Contains(t, warnings, "WithMissing is for tables")
	assert.NotContains(t, warnings, "WithTime is for tables")
}
