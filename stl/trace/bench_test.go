package trace

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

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

// rowWorkloads have timestamps, and are read by Rows.
var rowWorkloads = []struct {
	workload
	columns string
}{
	{workload{name: "wide", header: "t,p,q,s,x\n", row: "%d.25,%d,%d,%d,%.4f\n"}, "p q x"},
	{workload{name: "sparse", header: "t,p,q,s,x\n", row: "%d.25,,,%[4]d,%.4f\n"}, "p q x"},
	{workload{name: "long", header: "t,name,value\n", row: "%d.25,sensor%d,%.4[5]f\n"}, "name' value'"},
	{workload{name: "keyed", header: "t,id,q,s,x\n", row: "%d.25,unit%d,%d,%d,%.4f\n"}, "id' q x"},
	{workload{name: "dates", header: "t,p,q,s,x\n", row: "2024-03-05T10:00:00.%06dZ,%d,%d,%d,%.4f\n"}, "p q x"},
	{workload{name: "json", row: `{"t":%d.25,"id":"unit%d","q":%d,"s":%d,"x":%.4f}` + "\n"}, "id' q x"},
}

// rowReader returns a function that reads one row, as a checker would.
func rowReader(tb testing.TB, log []byte, spelled string) func() {
	columns := parseColumns(spelled)
	rows, err := NewRows(bytes.NewReader(log), "t", columns, WithTimeUnit(time.Second))
	require.NoError(tb, err)
	return func() {
		err := rows.Next()
		_, _ = rows.Time(), rows.Numbers()
		for i, c := range columns {
			if c.Name == "value" && err == nil {
				_, err = rows.Number(i)
			} else if c.Text {
				_ = rows.Text(i)
			}
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
}

// BenchmarkRows reads logs with timestamps through Rows. An operation is a row.
func BenchmarkRows(b *testing.B) { benchmarkTimed(b, rowReader) }

// BenchmarkRecords reads the same logs through a TextLog.
func BenchmarkRecords(b *testing.B) { benchmarkTimed(b, recordReader) }

func benchmarkTimed(b *testing.B, newReader func(testing.TB, []byte, string) func()) {
	const rows = 200_000
	for _, w := range rowWorkloads {
		log := w.log(rows)
		b.Run(w.name, func(b *testing.B) {
			b.ReportAllocs()
			for left := b.N; left > 0; left -= rows {
				next := newReader(b, log, w.columns)
				for range min(left, rows) {
					next()
				}
			}
		})
	}
}

// recordReader returns a function that reads one record of the same columns from a TextLog.
func recordReader(tb testing.TB, log []byte, spelled string) func() {
	query := Query{Time: "t", TimeUnit: time.Second}
	for _, column := range parseColumns(spelled) {
		switch column.Name {
		case "id":
			query.Key = column.Name
			query.Signals = append(query.Signals, Signal{Name: column.Name, As: AsPresence})
		case "name":
			query.NameColumn = column.Name
		case "value":
			query.ValueColumn = column.Name
			query.Signals = []Signal{{Name: "sensor0"}, {Name: "sensor1"}}
		default:
			query.Signals = append(query.Signals, Signal{Name: column.Name})
		}
	}
	source := NewTextLog(bytes.NewReader(log))
	_, err := source.Start(query)
	require.NoError(tb, err)
	return func() {
		if _, err := source.Next(); err != nil {
			tb.Fatal(err)
		}
	}
}

// BenchmarkWidth reads 200 rows of ever more columns. The time for a cell should not grow.
func BenchmarkWidth(b *testing.B) {
	const rows = 200
	for _, n := range []int{1000, 4000, 5000, 10_000, 50_000} {
		names := make([]string, n)
		for i := range names {
			names[i] = fmt.Sprint("k", i)
		}
		object := `{"` + strings.Join(names, `":1,"`) + `":1}` + "\n"
		objects := strings.Repeat(object, rows)
		for _, c := range []struct {
			name, log string
			signals   []string
		}{
			{"csv", strings.Join(names, ",") + strings.Repeat("\n1"+strings.Repeat(",1", n-1), rows), names},
			{"json-all", objects, names},
			{"json-one", objects, names[n-1:]},
		} {
			b.Run(fmt.Sprint(c.name, "/", n), func(b *testing.B) {
				for range b.N {
					reader, err := NewReader(strings.NewReader(c.log), c.signals)
					for err == nil {
						_, err = reader.Read()
					}
					require.Equal(b, io.EOF, err)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*rows*n), "ns/cell")
			})
		}
	}
}

// BenchmarkManyColumns reads some of 32 columns of slow, noisy numbers through a TextLog. An operation is a row.
func BenchmarkManyColumns(b *testing.B) {
	const rows, width = 20_000, 32
	random := rand.New(rand.NewPCG(1, 1))
	var log []byte
	for row := range 1 + rows {
		for column := range width {
			if row == 0 {
				log = fmt.Appendf(log, "x%d,", column)
			} else {
				log = fmt.Appendf(log, "%.3f,", 50+45*math.Sin(float64(column+row/1000))+random.Float64())
			}
		}
		log[len(log)-1] = '\n'
	}
	for _, every := range []int{1, 3, width} {
		var query Query
		for column := 0; column < width; column += every {
			query.Signals = append(query.Signals, Signal{Name: fmt.Sprint("x", column)})
		}
		b.Run(fmt.Sprint("read=", len(query.Signals)), func(b *testing.B) {
			for left := b.N; left > 0; left -= rows {
				source := NewTextLog(bytes.NewReader(log))
				_, err := source.Start(query)
				for i := 0; i < min(left, rows) && err == nil; i++ {
					_, err = source.Next()
				}
				require.NoError(b, err)
			}
		})
	}
}
