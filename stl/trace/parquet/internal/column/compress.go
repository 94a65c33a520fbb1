package column

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"
)

var errWrongSize = errors.New("it does not hold as many bytes as it states")

// A decompressor is shared by the columns of a file.
type decompressor struct{ zstd *zstd.Decoder }

// decompress returns the contents of a page, and reuses a buffer. It never writes more than their stated size.
func (d *decompressor) decompress(
	codec format.CompressionCodec, stored []byte, size int, buffer []byte,
) ([]byte, error) {
	contents := slices.Grow(buffer[:0], size)[:size]
	if size == 0 {
		return contents, nil
	}
	n, err := d.fill(contents, codec, stored)
	if err == nil && n != size {
		err = errWrongSize
	}
	return contents, err
}

// fill decompresses into contents. It returns the size that it found, which differs from theirs in a damaged page.
func (d *decompressor) fill(contents []byte, codec format.CompressionCodec, stored []byte) (int, error) {
	switch codec {
	case format.Uncompressed:
		copy(contents, stored)
		return len(stored), nil
	case format.Snappy:
		if n, err := snappy.DecodedLen(stored); err != nil || n != len(contents) {
			return n, err
		}
		decoded, err := snappy.Decode(contents, stored)
		return len(decoded), err
	case format.Zstd:
		return d.fillFromZstd(contents, stored)
	case format.Lz4Raw:
		return lz4.UncompressBlock(stored, contents)
	case format.Brotli:
		return fillFromStream(contents, brotli.NewReader(bytes.NewReader(stored)))
	case format.Gzip:
		stream, err := gzip.NewReader(bytes.NewReader(stored))
		if err != nil {
			return 0, err
		}
		return fillFromStream(contents, stream)
	}
	return 0, fmt.Errorf("its compression is %v, which is not read: write the file with snappy or zstd", codec)
}

func (d *decompressor) fillFromZstd(contents, stored []byte) (int, error) {
	if d.zstd == nil {
		// With a concurrency of 1 it starts no goroutine, and so need not be closed.
		decoder, err := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecodeAllCapLimit(true))
		if err != nil {
			return 0, err
		}
		d.zstd = decoder
	}
	decoded, err := d.zstd.DecodeAll(stored, contents[:0])
	copy(contents, decoded) // The decoder is free to move to a buffer of its own.
	return len(decoded), err
}

// fillFromStream reads on to the end of the stream, where its checksum is.
func fillFromStream(contents []byte, stream io.Reader) (int, error) {
	n, err := io.ReadFull(stream, contents)
	if err != nil {
		return n, err
	}
	extra, err := io.Copy(io.Discard, io.LimitReader(stream, 1))
	return n + int(extra), err
}
