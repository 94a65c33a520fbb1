package saved_test

import (
	"fmt"

	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/stl"
)

func Example() {
	owner := saved.Of("stream", stl.MustParse("next p"))
	w := saved.NewWriter(owner)
	w.Int(42)
	state := w.Finish()

	r, _ := saved.Open(state, owner)
	fmt.Println(r.Int(0, 100), r.Close())
	_, err := saved.Open(state[:20], owner)
	fmt.Println(err)
	// Output:
	// 42 <nil>
	// damaged state: the checksum is wrong, so it was cut short or changed
}
