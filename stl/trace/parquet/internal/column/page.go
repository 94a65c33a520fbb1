package column

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"math/bits"
	"slices"

	"github.com/parquet-go/parquet-go/format"

	"github.com/tristl/tristl/stl/trace/internal/typed"
)

// A pageReader reads the pages of one chunk, and holds the current one. A page is a list of entries.
// Each has a repetition level, which says where it belongs in the lists of its row, and a definition level,
// which says how much of its path is there. If all of it is, the entry also has a value.
type pageReader struct {
	column       *Column
	decompressor *decompressor
	codec        format.CompressionCodec
	input        *io.LimitedReader
	stored       []byte // the page as the file has it
	contents     []byte // the same, decompressed

	entryCount  int
	repetitions []int32 // at which repeating step each entry starts a new item, or 0 for a new row
	definitions []int32 // see [Column]

	values, dictionary valueList
	usesDictionary     bool
	indices            []int32 // into the dictionary, one for each value
}

// readPage reads the next page. It leaves no entries if that is not a page of data.
func (p *pageReader) readPage() (err error) {
	defer recoverInto(&err)
	p.entryCount = 0
	var header format.PageHeader
	if err := decodeThrift(p.input, &header); err != nil {
		return err
	}
	if err := p.readStored(&header); err != nil {
		return err
	}
	size := int(header.UncompressedPageSize)
	switch {
	case header.Type == format.DictionaryPage && header.DictionaryPageHeader != nil:
		return p.readDictionary(header.DictionaryPageHeader, size)
	case header.Type == format.DataPage && header.DataPageHeader != nil:
		return p.readVersion1(header.DataPageHeader, size)
	case header.Type == format.DataPageV2 && header.DataPageHeaderV2 != nil:
		return p.readVersion2(header.DataPageHeaderV2, size)
	}
	return errors.New("it is of no known kind")
}

// readStored reads the bytes that follow the header of a page, and checks their size and checksum.
func (p *pageReader) readStored(header *format.PageHeader) error {
	for _, size := range []int32{header.CompressedPageSize, header.UncompressedPageSize} {
		if size < 0 || size > maxPageBytes {
			return fmt.Errorf("its %d bytes are past the limit of %d MiB", uint32(size), maxPageBytes>>20)
		}
	}
	size := int(header.CompressedPageSize)
	if int64(size) > p.input.N {
		return errors.New("it runs past the end of its chunk")
	}
	p.stored = slices.Grow(p.stored[:0], size)[:size]
	if _, err := io.ReadFull(p.input, p.stored); err != nil {
		return err
	}
	if header.CRC != 0 && uint32(header.CRC) != crc32.ChecksumIEEE(p.stored) {
		return errors.New("its checksum is wrong")
	}
	return nil
}

// checkCount refuses a page that states more values than the limit, before any memory is taken for them.
func checkCount(count int32) error {
	if count < 0 || count > maxPageValues {
		return fmt.Errorf("its %d values are past the limit of %d", uint32(count), maxPageValues)
	}
	return nil
}

func (p *pageReader) decompress(codec format.CompressionCodec, stored []byte, size int) (err error) {
	p.contents, err = p.decompressor.decompress(codec, stored, size, p.contents)
	return err
}

// readDictionary reads the values that the later pages of the chunk may refer to by their index.
func (p *pageReader) readDictionary(header *format.DictionaryPageHeader, size int) error {
	if err := checkCount(header.NumValues); err != nil {
		return err
	}
	if err := p.decompress(p.codec, p.stored, size); err != nil {
		return err
	}
	return p.dictionary.decode(format.Plain, p.contents, int(header.NumValues))
}

// readVersion1 reads a page whose levels are compressed with its values.
func (p *pageReader) readVersion1(header *format.DataPageHeader, size int) error {
	if err := p.decompress(p.codec, p.stored, size); err != nil {
		return err
	}
	repetitions, rest, err := cutLevels(p.contents, p.column.Repeats(), header.RepetitionLevelEncoding)
	if err != nil {
		return err
	}
	definitions, rest, err := cutLevels(rest, p.column.maxDefinition > 0, header.DefinitionLevelEncoding)
	if err != nil {
		return err
	}
	if err := p.readLevels(header.NumValues, repetitions, definitions); err != nil {
		return err
	}
	return p.readValues(header.Encoding, rest)
}

// cutLevels splits one list of levels off the start of a page of version 1, if the column has such levels.
func cutLevels(data []byte, hasLevels bool, code format.Encoding) (levels, rest []byte, err error) {
	switch {
	case !hasLevels:
		return nil, data, nil
	case code != format.RLE:
		return nil, nil, fmt.Errorf("the encoding of its levels is %v, which is not read", code)
	}
	return cutPrefixed(data)
}

// readVersion2 reads a page whose levels come first, and are not compressed.
func (p *pageReader) readVersion2(header *format.DataPageHeaderV2, size int) error {
	middle := int64(header.RepetitionLevelsByteLength)
	end := middle + int64(header.DefinitionLevelsByteLength)
	if middle < 0 || end < middle || end > int64(min(size, len(p.stored))) {
		return errors.New("its levels are longer than the page")
	}
	if err := p.readLevels(header.NumValues, p.stored[:middle], p.stored[middle:end]); err != nil {
		return err
	}
	codec := p.codec
	if header.IsCompressed != nil && !*header.IsCompressed {
		codec = format.Uncompressed
	}
	if err := p.decompress(codec, p.stored[end:], size-int(end)); err != nil {
		return err
	}
	return p.readValues(header.Encoding, p.contents)
}

// readLevels decodes the repetition level and the definition level of each entry.
func (p *pageReader) readLevels(entryCount int32, repetitions, definitions []byte) error {
	err := checkCount(entryCount)
	if err != nil {
		return err
	}
	p.entryCount = int(entryCount)
	p.repetitions, err = decodeLevels(p.repetitions, repetitions, int32(len(p.column.itemLevels)), p.entryCount)
	if err != nil {
		return err
	}
	p.definitions, err = decodeLevels(p.definitions, definitions, p.column.maxDefinition, p.entryCount)
	return err
}

// decodeLevels reads count levels. Where they can only be 0, none is stored.
func decodeLevels(buffer []int32, data []byte, maxLevel int32, count int) ([]int32, error) {
	if maxLevel == 0 || count == 0 {
		return slices.Grow(buffer[:0], count)[:count], nil // The buffer has never held anything but zeros.
	}
	levels, err := decodeRuns(buffer, data, bits.Len32(uint32(maxLevel)), count)
	if err == nil && slices.Max(levels) > maxLevel {
		return nil, errors.New("its levels do not fit the schema")
	}
	return levels, err
}

// readValues decodes a value, or an index into the dictionary, for each entry that is not null.
func (p *pageReader) readValues(code format.Encoding, data []byte) (err error) {
	count := 0
	for _, level := range p.definitions {
		if level == p.column.maxDefinition {
			count++
		}
	}
	//nolint:staticcheck // Writers should no longer use PlainDictionary, but many files have it.
	p.usesDictionary = code == format.PlainDictionary || code == format.RLEDictionary
	switch {
	case !p.usesDictionary || count == 0:
		return p.values.decode(code, data, count)
	case len(data) == 0:
		return errFewValues
	}
	bitWidth := int(data[0])
	p.indices, err = decodeRuns(p.indices, data[1:], bitWidth, count)
	return err
}

// value returns one of the page's values that are not null.
func (p *pageReader) value(i int) (typed.Value, error) {
	if p.usesDictionary {
		return p.dictionary.at(int(p.indices[i]))
	}
	return p.values.at(i)
}
