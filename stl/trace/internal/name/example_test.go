package name_test

import (
	"fmt"

	"github.com/tristl/tristl/stl/trace/internal/name"
)

func Example() {
	var wanted name.Set
	wanted.Add("altitude")
	wanted.Add("q[0]")
	fmt.Println(wanted.Find([]byte("Q.0")))
	fmt.Println(name.Nearest("altitdue", wanted.List()))
	// Output:
	// 1 false
	// altitude true
}
