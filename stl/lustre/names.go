package lustre

import (
	"fmt"
	"strings"
)

// identifier returns prefix_name, which is no keyword and none of our own
// names. A name that Lustre cannot spell gets its position after the prefix,
// as in2_imu_x for the second input imu.x, and so stays distinct from all others.
func identifier(prefix, name string, index int) string {
	if isPlain(name) {
		return prefix + "_" + name
	}
	return fmt.Sprintf("%s%d_%s", prefix, index+1, strings.Map(plain, name))
}

func isPlain(name string) bool { return strings.Map(plain, name) == name }

// plain keeps the characters of a Lustre identifier, and makes any other an underscore.
func plain(r rune) rune {
	if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
		return r
	}
	return '_'
}
