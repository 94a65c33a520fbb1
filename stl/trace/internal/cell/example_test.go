package cell_test

import (
	"fmt"

	"github.com/tristl/tristl/stl/trace/internal/cell"
	"github.com/tristl/tristl/stl/trace/internal/message"
)

func Example() {
	numbers := cell.NewNumbers([]string{"9999"}, new(message.Warnings))
	for i, written := range []string{"0,5", "on", "9999", "5 m"} {
		value, err := numbers.Read([]byte(written), message.Line(int64(i+1)))
		fmt.Println(value, err == nil)
	}
	// Output:
	// 0.5 true
	// 1 true
	// NaN true
	// 0 false
}
