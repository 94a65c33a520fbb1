package text

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
)

// A binaryFormat is a kind of file that is not text, and that people take for a log.
type binaryFormat struct {
	name, advice string
	magics       []string // the bytes that such a file starts with; a ? stands for any byte
}

const unpackFirst = "unpack it first"

// binaryFormats are those that an error can name. No magic here may be something that a table's header starts with.
var binaryFormats = []binaryFormat{
	{name: "a ROS 1 bag", advice: "convert it to CSV with rostopic echo -p, or to ROS 2 MCAP with rosbags-convert",
		magics: []string{"#ROSBAG V"}},
	{name: "an SQLite database",
		advice: "convert a ROS 2 bag to MCAP with ros2 bag convert, or export a table with sqlite3 -csv -header",
		magics: []string{"SQLite format 3\x00"}},
	// A tlog has no magic. It starts with 8 bytes of microseconds since 1970, and then a packet of MAVLink 1 or 2.
	{name: "a MAVLink telemetry log (tlog)", advice: "convert it to CSV with mavlogdump.py --format csv --types TYPE",
		magics: []string{
			"\x00\x04??????\xfe", "\x00\x05??????\xfe", "\x00\x06??????\xfe", "\x00\x07??????\xfe",
			"\x00\x05??????\xfd", "\x00\x06??????\xfd", "\x00\x07??????\xfd",
		}},
	{name: "a zip archive or a workbook (xlsx, ods)", advice: "unpack it, or save it as CSV",
		magics: []string{"PK\x03\x04"}},
	{name: "a workbook (xls)", advice: "save it as CSV", magics: []string{"\xd0\xcf\x11\xe0"}},
	{name: "HDF5", advice: "convert it to CSV or Parquet with h5py or pandas", magics: []string{"\x89HDF\r\n"}},
	{name: "NetCDF", advice: "convert it to CSV or Parquet with xarray",
		magics: []string{"CDF\x01", "CDF\x02", "CDF\x05"}},
	{name: "ASAM MDF", advice: "convert it to CSV or Parquet with asammdf", magics: []string{"MDF     ?.", "UnFinMF "}},
	{name: "a Vector BLF log", advice: "decode its signals to CSV with python-can and cantools",
		magics: []string{"LOGG?\x00"}},
	{name: "NI TDMS", advice: "convert it to CSV or Parquet with npTDMS", magics: []string{"TDSm???\x00"}},
	{name: "a packet capture (pcap)", advice: "convert it to a table with tshark -T fields -E header=y -e FIELD",
		magics: []string{
			"\xd4\xc3\xb2\xa1", "\xa1\xb2\xc3\xd4", "\x4d\x3c\xb2\xa1", "\xa1\xb2\x3c\x4d",
			"\n\r\r\n????\x4d\x3c\x2b\x1a", "\n\r\r\n????\x1a\x2b\x3c\x4d",
		}},
	{name: "Arrow or Feather", advice: "convert it to Parquet or CSV with pyarrow",
		magics: []string{"ARROW1\x00", "FEA1\x00", "\xff\xff\xff\xff??\x00\x00\x10\x00"}},
	{name: "Avro", advice: "convert it to JSON Lines with avro-tools tojson", magics: []string{"Obj\x01"}},
	{name: "a NumPy array", advice: "convert it to CSV with numpy.savetxt", magics: []string{"\x93NUMPY"}},
	{name: "a MATLAB file", advice: "convert it to CSV with writetable", magics: []string{"MATLAB ?.? MAT-file"}},

	// These have readers of their own, which get a file only if it is not gzipped.
	{name: "ULog", advice: "read it with package ulog, and not gzipped", magics: []string{"ULog\x01\x12\x35"}},
	{name: "MCAP", advice: "read it with package mcap, and not gzipped", magics: []string{"\x89MCAP"}},
	{name: "DataFlash", advice: "read it with package dataflash, and not gzipped", magics: []string{"\xa3\x95\x80"}},
	{name: "Parquet", advice: "read it with package parquet, and not gzipped", magics: []string{"PAR1\x15"}},

	{name: "compressed with zstd", advice: unpackFirst, magics: []string{"\x28\xb5\x2f\xfd"}},
	{name: "compressed with xz", advice: unpackFirst, magics: []string{"\xfd7zXZ"}},
	{name: "compressed with bzip2", advice: unpackFirst, magics: []string{"BZh?1AY"}},
	{name: "compressed with lz4", advice: unpackFirst, magics: []string{"\x04\x22\x4d\x18"}},
	{name: "a 7z archive", advice: unpackFirst, magics: []string{"7z\xbc\xaf\x27\x1c"}},
	{name: "a RAR archive", advice: unpackFirst, magics: []string{"Rar!\x1a\x07"}},
	{name: "gzipped twice", advice: unpackFirst, magics: []string{gzipMagic}},
}

// refuseKnownBinary returns an error if a file starts as one of the binaryFormats does.
func refuseKnownBinary(r *bufio.Reader) error {
	for _, format := range binaryFormats {
		for _, magic := range format.magics {
			if startsWith(r, magic) {
				return fmt.Errorf("the log is binary, and is %s: %s", format.name, format.advice)
			}
		}
	}
	return nil
}

// ErrBinary is the error for a file that is neither text nor one of the binaryFormats.
var ErrBinary = errors.New("the log is binary, in a format that is not known: convert it to CSV or JSON Lines")

// A ControlCount tells binary data from text by its share of control characters.
type ControlCount struct{ controls, bytes int64 }

// Add counts the bytes of a line.
func (c *ControlCount) Add(line []byte) {
	c.bytes += int64(len(line))
	for _, b := range line {
		if isControl(rune(b)) {
			c.controls++
		}
	}
}

// HasControl reports whether a line has a character that no text has.
func HasControl(line []byte) bool { return bytes.ContainsFunc(line, isControl) }

func isControl(r rune) bool {
	const escape = 0x1b // It starts the colours of a terminal.
	isSpace := '\t' <= r && r <= '\r'
	return r < ' ' && !isSpace && r != escape
}

// LooksBinary reports whether the lines so far are likely not text. One in ten random bytes is a
// control character, and more are in most binary formats. A stray one in a text is not enough.
func (c *ControlCount) LooksBinary() bool {
	const bytesPerControl = 32
	return c.controls > 1 && c.controls*bytesPerControl >= c.bytes
}
