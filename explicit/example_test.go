package explicit_test

import (
	"fmt"
	"math"

	"github.com/tristl/tristl/explicit"
	"github.com/tristl/tristl/stl"
)

func Example() {
	u := explicit.Until{A: 1, B: 2, Phi1: explicit.Signal{true, true, false}, Phi2: explicit.Signal{true, false, true}}
	for now := range 3 {
		fmt.Println(now, u.True(now), u.False(now), u.Unknown(now))
	}
	// Output:
	// 0 false false true
	// 1 false false true
	// 2 false true false
}

func ExampleVerdicts() {
	trace := explicit.Trace{"x": {-1, -1, 5, math.NaN(), -1, -1}}
	fmt.Println(explicit.Verdicts(stl.MustParse("eventually[0,1] x > 0"), trace))
	// Output: [F T T U F U] <nil>
}

func ExampleMargins() {
	trace := explicit.Trace{"x": {-1, -2, 5}}
	fmt.Println(explicit.Margins(stl.MustParse("eventually[0,1] x > 0"), trace))
	// Output: [{-1 -1} {5 5} {5 +Inf}] <nil>
}
