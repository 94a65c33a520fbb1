package trace

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A workload is a way to write rows of an index, three flags and a real number.
type workload struct {
	name, header, row string
	opts              []Option
}

var workloads = []workload{
	{"csv", "p,q,s,x\n", "%[2]d,%d,%d,%.4f\n", nil},
	{"crlf", "p,q,s,x\r\n", "%[2]d,%d,%d,%.4f\r\n", nil},
	{"quoted", "p;q;s;x\n", `"%[2]d";"%d";"%d";"%.4f"` + "\n", nil},
	{"all-digits", "p,q,s,x\n", "%[2]d,%d,%d,%v\n", nil},
	{"timed", "t,p,q,s,x\n", "%d,%d,%d,%d,%.4f\n", every(time.Second)},
	{"json", "", `{"p":%[2]d,"q":%d,"s":%d,"x":%.4f}` + "\n", nil},
}

func (w workload) log(rows int) []byte {
	random := rand.New(rand.NewPCG(1, 1))
	event := func() int { return random.IntN(50) / 49 }
	log := []byte(w.header)
	for i := range rows {
		log = fmt.Appendf(log, w.row, i, event(), event(), 1-event(), 1+math.Sin(float64(i)/100)+random.NormFloat64()/10)
	}
	return log
}

func (w workload) open(tb testing.TB, log []byte) *Reader {
	reader, err := NewReader(bytes.NewReader(log), []string{"p", "q", "x"}, w.opts...)
	require.NoError(tb, err)
	return reader
}

// BenchmarkRead reads three of the columns. An operation is a row.
func BenchmarkRead(b *testing.B) {
	const rows = 200_000
	for _, w := range workloads {
		log := w.log(rows)
		b.Run(w.name, func(b *testing.B) {
			b.ReportAllocs()
			for left := b.N; left > 0; left -= rows {
				reader := w.open(b, log)
				for range min(left, rows) {
					if _, err := reader.Read(); err != nil {
						b.Fatal(err)
					}
				}
			}
		})
	}
}

func TestRowsDoNotAllocate(t *testing.T) {
	const rows = 1000
	for _, w := range workloads {
		reader := w.open(t, w.log(2*rows))
		var err error
		assert.Zero(t, testing.AllocsPerRun(1, func() { // It runs once more, to warm up.
			for range rows {
				_, err = reader.Read()
			}
		}), w.name)
		require.NoError(t, err)
		_, err = reader.Read()
		assert.Equal(t, io.EOF, err)
	}
}
