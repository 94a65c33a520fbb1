package trace

import (
	"bytes"
	"fmt"
	"math/rand"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestBinaryFilesAreNamed(t *testing.T) {
	for start, name := range map[string]string{
		"#ROSBAG V2.0\n":                           "ROS 1 bag",
		"SQLite format 3\x00":                      "ros2 bag convert",
		"\x00\x05\xe1\x02\x03\x04\x05\x06\xfd":     "MAVLink",
		"\x89HDF\r\n\x1a\n":                        "HDF5",
		"MDF     4.11    ":                         "asammdf",
		"LOGG\x90\x00\x00\x00":                     "BLF",
		"TDSm\x0e\x00\x00\x00":                     "TDMS",
		"\n\r\r\n\x1c\x00\x00\x00\x4d\x3c\x2b\x1a": "pcap",
		"ARROW1\x00\x00":                           "Arrow",
		"\x93NUMPY\x01\x00":                        "NumPy",
		"MATLAB 7.3 MAT-file":                      "MATLAB",
		"BZh51AY&SY":                               "bzip2",
		gzipped("ULog\x01\x12\x35\x01"):            "ULog",
	} {
		assert.Regexp(t, "^the log is binary.*"+name, readAll(strings.NewReader(start), "x").err)
	}

	random := rand.New(rand.NewSource(1))
	for i := range 20 {
		noise := make([]byte, 5000)
		random.Read(noise)
		for _, columns := range []string{"speed", "speed?"} {
			assert.Contains(t, readRows(bytes.NewReader(noise), "", columns).err, "is binary", fmt.Sprint(i, columns))
		}
	}
	assert.Contains(t, readAll(endless(0), "x").err, "is binary")
	run(t, map[string]example{
		"noise before a header": {log: "\x01\x02\x00\x03\nx,y\n1,2\n", ticks: "1 2"},
		"like a magic":          {log: "LOGGER,x,y\n0,1,2\n", ticks: "1 2"},
	})
}
