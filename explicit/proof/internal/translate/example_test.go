package translate_test

import (
	"fmt"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

func Example() {
	source := translate.Module{Path: "example.com/m", Files: map[string]string{"clock/clock.go": `package clock

func Next(tick int) int { return tick + 1 }

func Half(tick int) int { return tick / 2 }
`}}
	program, _ := source.Load("clock")
	_, err := program.Translate(translate.Request{Numbers: translate.Integers{}, Names: []string{"clock.Half"}})
	fmt.Println(err)
	smt, _ := program.Translate(translate.Request{Numbers: translate.Integers{}, Names: []string{"clock.Next"}})
	fmt.Print(smt.Functions)
	// Output:
	// clock/clock.go:5:34: cannot translate the operator / on int
	// (define-fun clock.Next (($tick Int)) Int
	//   (wrap (- (- max-int) 1) max-int (+ $tick 1)))
	// (define-fun clock.Next.safe (($tick Int)) Bool
	//   (and (<= (- (- max-int) 1) (+ $tick 1) max-int) true))
}
