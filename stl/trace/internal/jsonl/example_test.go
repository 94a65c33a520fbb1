package jsonl_test

import (
	"fmt"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/jsonl"
	"github.com/tristl/tristl/stl/trace/internal/row"
)

func Example() {
	log := row.New(strings.NewReader(`{"gps": {"alt": 12.5, "fix": "3D"}}`))
	alt := log.Want("gps.alt", row.Want{Number: true})
	err := jsonl.New(log).Next()
	fmt.Println(log.Slots[alt].Value, log.Columns.List(), err)
	// Output: 12.5 [gps.alt gps.fix] <nil>
}
