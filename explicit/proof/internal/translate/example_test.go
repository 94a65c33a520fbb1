package translate_test

import (
	"fmt"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

func Example() {
	source := translate.Module{Path: "example.com/m", Files: map[string]string{"clock/clock.go": `package clock

func Next(tick, last int) int {
	if tick < last {
		return tick + 1
	}
	return last
}

func Half(tick int) int { return tick / 2 }
`}}
	fmt.Println(source.SMT("clock.Half"))
	smt, _ := source.SMT("clock.Next")
	fmt.Print(smt)
	// Output:
	// clock/clock.go:10:39: cannot translate the operator / on int
	// (declare-const max-int Int)
	// (define-fun wrap ((n Int)) Int
	//   (ite (> n max-int) (- n (* 2 (+ max-int 1)))
	//   (ite (< n (- (- max-int) 1)) (+ n (* 2 (+ max-int 1)))
	//   n)))
	// (define-fun clock.Next (($tick Int) ($last Int)) Int
	//   (ite (< $tick $last) (wrap (+ $tick 1))
	//   $last))
}
