package source

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestAStemHasNoFolderAndNoEndings(t *testing.T) {
	for _, path := range []string{"gps", "logs/gps.csv", "gps.csv.GZ", "gps.mcap.zst", "gps.mcap.zstd"} {
		assert.Equal(t, "gps", stem(path), path)
	}
}
