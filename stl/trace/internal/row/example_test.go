package row_test

import (
	"fmt"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/row"
)

func Example() {
	log := row.New(strings.NewReader(""))
	alt := log.Want("alt", row.Want{Number: true})
	err := log.Store(alt, []byte(" 12.5 "), log.Here())
	fmt.Println(log.Slots[alt].Value, log.HasSamples(), err)
	// Output: 12.5 true <nil>
}
