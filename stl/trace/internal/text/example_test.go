package text_test

import (
	"fmt"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/text"
)

func Example() {
	decoded, _ := text.Decode(strings.NewReader("\xff\xfex\x00\r\x00\n\x001\x00")) // UTF-16
	lines := text.NewLines(decoded)
	for line, err := lines.Next(); err == nil; line, err = lines.Next() {
		fmt.Println(lines.Number(), string(line), lines.Unended())
	}
	// Output:
	// 1 x false
	// 2 1 true
}
