package lustre

import (
	"fmt"
	"strings"
)

// maxName keeps a node in proportion to its formula, which can use a long name often through a let.
const maxName = 64

// identifier returns prefix_name, which is no keyword and none of our own
// names. A name that is too long, or that Lustre cannot spell, stays distinct
// by its position after the prefix: the second input imu.x is in2_imu_x.
func identifier(prefix, name string, index int) string {
	if isPlain(name) {
		return prefix + "_" + name
	}
	return fmt.Sprintf("%s%d_%s", prefix, index+1, strings.Map(plain, name[:min(len(name), maxName)]))
}

func isPlain(name string) bool { return len(name) <= maxName && strings.Map(plain, name) == name }

// plain keeps the characters of a Lustre identifier, and makes any other an underscore.
func plain(r rune) rune {
	if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
		return r
	}
	return '_'
}
