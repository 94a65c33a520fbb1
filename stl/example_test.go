package stl_test

import (
	"fmt"
	"time"

	"github.com/tristl/tristl/stl"
)

func Example() {
	f, err := stl.Parse("G (request -> F[0,50ms] grant)", stl.WithPeriod(10*time.Millisecond))
	if err != nil {
		panic(err)
	}
	fmt.Println(f)
	fmt.Println(f.Signals())
	// Output:
	// always (request -> eventually[0,5] grant)
	// [grant request]
}

func ExampleParse_error() {
	_, err := stl.Parse("always[0,9] (speed < )")
	fmt.Println(err)
	// Output: line 1, column 22, at ")": expected a signal, a number or a formula
}

func ExampleParseSpec() {
	spec, err := stl.ParseSpec(`
		period 20ms
		const max_sink = 3
		let landed = alt < 0.1
		require soft_landing: always (landed -> sink_rate < max_sink)
		require on_time: eventually[0,90s] landed
	`, stl.WithConst("max_sink", 2.5))
	if err != nil {
		panic(err)
	}
	for _, r := range spec.Requirements {
		fmt.Printf("%s: %v\n", r.Name, r.Formula)
	}
	// Output:
	// soft_landing: always (alt < 0.1 -> sink_rate < 2.5)
	// on_time: eventually[0,4500] alt < 0.1
}

func ExampleUntil() {
	slow := stl.Less(stl.Signal("sink_rate"), stl.Number(3))
	f := stl.Until(stl.Between(0, 500), slow, stl.Flag("landed"))
	fmt.Println(f)
	fmt.Println(f.Horizon())
	// Output:
	// sink_rate < 3 until[0,500] landed
	// 500 true
}

func ExampleFormula_Operands() {
	var walk func(f stl.Formula, indent string)
	walk = func(f stl.Formula, indent string) {
		fmt.Printf("%s%v: %s\n", indent, f.Op(), f.Origin().Text)
		for _, operand := range f.Operands() {
			walk(operand, indent+"  ")
		}
	}
	walk(stl.MustParse("p -> F[0,3] x>1"), "")
	// Output:
	// ->: p -> F[0,3] x>1
	//   flag: p
	//   eventually: F[0,3] x>1
	//     >: x>1
}

func ExampleParseRequirement() {
	spec, err := stl.ParseRequirement("hot", "temp > 90 -> eventually[0,2s] fan", stl.WithPeriod(time.Second))
	if err != nil {
		panic(err)
	}
	fmt.Println(spec.Warnings[0].Origin.Text)
	fmt.Println(stl.MustParse(spec.Requirements[0].Formula.String(), stl.WithAlways()))
	// Output:
	// temp > 90
	// always (temp > 90 -> eventually[0,2] fan)
}

func ExampleText() {
	fmt.Println(stl.Implies(stl.Equal(stl.Signal("gear"), stl.Text("Park")), stl.Not(stl.Missing("speed"))))
	// Output: gear == "Park" -> not missing(speed)
}

func ExampleExpr_Where() {
	shakes := stl.Greater(stl.Signal("vibration"), stl.Number(30))
	share := stl.Fraction(stl.From(0), shakes).Where(stl.Flag("flying"))
	calm := stl.AtEnd("calm", stl.Less(share, stl.Number(0.05)))
	fmt.Println(calm.Formula, calm.IsAtEnd())
	// Output: fraction(vibration > 30 where flying) < 0.05 true
}
