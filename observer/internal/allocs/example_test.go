package allocs_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/allocs"
)

var buffer []int

func ExampleCount() {
	for _, room := range []int{100, 99} {
		fmt.Println(allocs.Count(func() func() {
			buffer = make([]int, 0, room)
			return func() {
				for i := range 100 {
					buffer = append(buffer, i)
				}
			}
		}))
	}
	// Output:
	// 0
	// 1
}
