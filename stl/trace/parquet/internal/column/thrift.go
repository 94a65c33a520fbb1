package column

import (
	"errors"
	"fmt"
	"io"

	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/tristl/tristl/stl/trace/internal/binlog"
)

var errNotParquet = errors.New("it has a structure that Parquet does not use")

// decodeThrift reads a footer or the header of a page. Both are in Thrift's compact protocol.
func decodeThrift[T format.FileMetaData | format.PageHeader](input *io.LimitedReader, into *T) error {
	var protocol thrift.CompactProtocol
	return thrift.NewDecoder(&boundedReader{thriftReader: protocol.NewReader(input), input: input}).Decode(into)
}

// thriftReader gives the embedded interface a name other than that of its method Reader.
type thriftReader = thrift.Reader

// A boundedReader refuses a size or a depth past the limits, before the decoder allocates or recurses for it.
type boundedReader struct {
	thriftReader
	input *io.LimitedReader

	open        []int32 // for each level of nesting, how many structs have yet to end there
	inBoolField bool
}

func (r *boundedReader) ReadBytes() ([]byte, error) {
	length, err := r.ReadLength()
	if err != nil {
		return nil, err
	}
	if int64(length) > min(r.input.N, maxFooterBytes) {
		return nil, fmt.Errorf("it has a text of %d bytes, which is more than it holds", length)
	}
	text := make([]byte, length)
	_, err = io.ReadFull(r.input, text)
	return text, err
}

func (r *boundedReader) ReadString() (string, error) {
	text, err := r.ReadBytes()
	return string(text), err
}

// ReadField keeps count of the structs that are open. A field of the type STOP ends one.
func (r *boundedReader) ReadField() (thrift.Field, error) {
	field, err := r.thriftReader.ReadField()
	r.inBoolField = field.Type == thrift.TRUE || field.Type == thrift.FALSE
	last := len(r.open) - 1
	switch {
	case err != nil:
		return field, err
	case field.Type == thrift.STRUCT:
		return field, r.enter(1)
	case field.Type == thrift.STOP && last >= 0:
		r.open[last]--
		if r.open[last] == 0 {
			r.open = r.open[:last]
		}
	}
	return field, nil
}

// ReadBool reads no byte for a field, whose value is in its type. Left to itself, parquet-go would read one
// when it skips a field that it does not know, and so lose its place.
func (r *boundedReader) ReadBool() (bool, error) {
	if r.inBoolField {
		return false, nil
	}
	return r.thriftReader.ReadBool()
}

func (r *boundedReader) ReadList() (thrift.List, error) {
	list, err := r.thriftReader.ReadList()
	switch {
	case err != nil:
		return list, err
	case int64(list.Size) > min(r.input.N, binlog.MaxNames):
		return list, fmt.Errorf("it has a list of %d items: more than it holds, or the limit of %d",
			list.Size, binlog.MaxNames)
	case list.Type == thrift.LIST:
		return list, errNotParquet
	case list.Type == thrift.STRUCT && list.Size > 0:
		return list, r.enter(list.Size)
	}
	return list, nil
}

func (r *boundedReader) ReadSet() (thrift.Set, error) { return thrift.Set{}, errNotParquet }
func (r *boundedReader) ReadMap() (thrift.Map, error) { return thrift.Map{}, errNotParquet }

// enter notes a new level of nesting, which has one struct or a list of them.
func (r *boundedReader) enter(structCount int32) error {
	r.open = append(r.open, structCount)
	if len(r.open) > binlog.MaxDepth {
		return errNotParquet
	}
	return nil
}
