package clock_test

import (
	"fmt"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/clock"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

func Example() {
	var warnings message.Warnings
	numbers := cell.NewNumbers(nil, &warnings)
	c := clock.New(0, "WithTimeUnit", &numbers, &warnings)
	for i, written := range []string{"2024-03-05T10:00:00Z", "5 Mar 2024 11:00:01.5 +0100"} {
		fmt.Println(c.Elapsed([]byte(written), message.Line(int64(i+1))))
	}
	// Output:
	// 0s <nil>
	// 1.5s <nil>
}
