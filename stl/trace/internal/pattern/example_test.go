package pattern_test

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/pattern"
	"github.com/tristl/tristl/stl/trace/internal/row"
)

func Example() {
	log := row.New(strings.NewReader("CPU@41.5C\nfan on\nCPU@83C\n"))
	cpu := log.Want("cpu", row.Want{Number: true})
	parser, err := pattern.New(log, regexp.MustCompile(`CPU@(?P<cpu>[\d.]+)C`), "-pattern")
	if err != nil {
		panic(err)
	}
	for parser.Next() == nil {
		fmt.Println(log.Line, log.Slots[cpu].Value)
	}
	// Output:
	// 1 41.5
	// 3 83
}
