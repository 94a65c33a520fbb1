package message_test

import (
	"fmt"

	"github.com/tristl/tristl/stl/trace/internal/message"
)

func Example() {
	odd := message.NewWarning("row", "looked odd", "have a look")
	var warnings message.Warnings
	warnings.Add(odd, message.Place{Line: 7, Column: 2, Name: "alt\x1b"})
	warnings.Add(odd, message.Line(9))
	fmt.Println(warnings.Sentences()[0])
	// Output: 2 rows looked odd, first at line 7, column 2 ("alt\x1b"): have a look
}
