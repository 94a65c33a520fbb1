package column

import (
	"bytes"
	"fmt"
	"io"
	"math/big"
	"testing"

	library "github.com/parquet-go/parquet-go"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl/trace/internal/typed"
)

func TestEachCellOfNestedListsHasItsIndices(t *testing.T) {
	type inner struct {
		X []int32 `parquet:"x,list"`
	}
	type row struct {
		Outer []inner `parquet:"outer,list"`
	}
	rows := []row{{[]inner{{[]int32{1, 2}}, {}, {[]int32{3}}}}, {}, {[]inner{{[]int32{4}}}}}
	for version := 1; version <= 2; version++ {
		var written bytes.Buffer
		require.NoError(t, library.Write(&written, rows, library.DataPageVersion(version), library.MaxRowsPerRowGroup(2)))
		file, err := Open(io.NewSectionReader(bytes.NewReader(written.Bytes()), 0, int64(written.Len())))
		require.NoError(t, err)
		require.Equal(t, "outer.x", file.Columns[0].name())

		var cells []string
		reader := file.NewReader(file.Columns[0])
		for row := range file.RowCount {
			require.NoError(t, reader.Next())
			for _, cell := range reader.Cells {
				cells = append(cells, fmt.Sprint(row, cell.Indices[:2], cell.Value.Int))
			}
		}
		require.Equal(t, []string{"0 [0 0] 1", "0 [0 1] 2", "0 [2 0] 3", "2 [0 0] 4"}, cells)
	}
}

func TestRuns(t *testing.T) {
	// The value 5 three times, and then a group of eight values of 3 bits each.
	data := []byte{3 << 1, 5, 1<<1 | 1, 0b10001000, 0b11000110, 0b11111010}
	values, err := decodeRuns(nil, data, 3, 11)
	require.NoError(t, err)
	require.Equal(t, []int32{5, 5, 5, 0, 1, 2, 3, 4, 5, 6, 7}, values)
	_, err = decodeRuns(nil, data, 3, 12)
	require.ErrorIs(t, err, errFewValues)
}

func TestADecimalKeepsTheDigitsThatAFloatLoses(t *testing.T) {
	huge, _ := new(big.Int).SetString("100000000000000000001", 10)
	for _, test := range []struct {
		stored []byte
		scale  int
		kind   typed.Kind
		number float64
		text   string
	}{
		{[]byte{0xFF, 0x92}, 2, typed.Float, -1.1, "-1.1"},
		{huge.Bytes(), 19, typed.Float, 10, "10"},
		{huge.Bytes(), 0, typed.Large, 1e20, "100000000000000000001"},
		{huge.Bytes(), 2, typed.Large, 1e18, "100000000000000000001e-2"},
		{[]byte{0xFF, 0, 0, 0, 0, 0, 0, 0, 0}, 0, typed.Large, -1 << 64, "-18446744073709551616"},
	} {
		list := valueList{Type: Type{isDecimal: true, scale: test.scale}}
		value, err := list.decimalOfBytes(test.stored)
		require.NoError(t, err)
		require.Equal(t, []any{test.kind, test.number, test.text}, []any{value.Kind, value.Float, string(value.Append(nil))})
	}
}
