package table_test

import (
	"fmt"
	"strings"

	"github.com/tristl/tristl/stl/trace/internal/row"
	"github.com/tristl/tristl/stl/trace/internal/table"
)

func Example() {
	log := row.New(strings.NewReader("t;alt\n0;12,5\n"))
	alt := log.Want("alt", row.Want{Number: true})
	header, _ := log.Lines.Next()
	rows, _ := table.NewSearch(log, nil).Try(header)
	err := rows.Next()
	fmt.Println(rows.Place(alt), log.Slots[alt].Value, err)
	// Output: line 2, column 2 ("alt") 12.5 <nil>
}
