package lustre_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/tristl/tristl/stl"
	"github.com/tristl/tristl/stl/lustre"
)

func Example() {
	file, err := lustre.Observers(stl.Requirement{
		Name:    "descent",
		Formula: stl.MustParse("armed -> sink < 3 until[10,50] alt < 0.1"),
	})
	if err != nil {
		log.Fatal(err)
	}
	_, node, _ := strings.Cut(file, `-- The observer of "descent".`) // after the operator nodes
	fmt.Print(node)
	// Output:
	// node observe_descent(in_alt: real; is_armed: bool; in_sink: real)
	// returns (positive, negative: bool);
	// var
	//   p1: bool;
	//   p2: bool;
	//   pos3, neg3: bool; tick3: int;
	//   pos4, neg4: bool;
	// let
	//   p1 = in_sink < 3.0;
	//   p2 = in_alt < 0.1;
	//   pos3, neg3, tick3 = until_3v(10, 50, p1, p2);
	//   pos4, neg4 = (not initially(is_armed) or pos3, initially(is_armed) and neg3);
	//   positive = pos4;
	//   negative = neg4;
	// tel
}

func ExampleObservers_refusal() {
	_, err := lustre.Observers(stl.Requirement{
		Name:    "response",
		Formula: stl.MustParse("always[0,99] (ask -> eventually[0,5] answer)"),
	})
	fmt.Println(err)
	// Output:
	// line 1, column 22, at "eventually[0,5] answer": requirement "response": eventually inside always has no Lustre observer: temporal operators cannot be nested
}

func ExampleProofs() {
	for _, line := range strings.Split(lustre.Proofs(), "\n") {
		if strings.HasPrefix(line, "node proof_") {
			fmt.Println(line)
		}
	}
	// Output:
	// node proof_ev_true(const a, b: int; phi: bool)
	// node proof_ev_false(const a, b: int; phi: bool)
	// node proof_alw_true(const a, b: int; phi: bool)
	// node proof_alw_false(const a, b: int; phi: bool)
	// node proof_until_true(const a, b: int; phi1, phi2: bool)
	// node proof_until_false(const a, b: int; phi1, phi2: bool)
}

func ExampleRefusals() {
	spec, err := stl.ParseSpec("require a: always[0,9] not rise(fault)\nrequire b: always[0,9] sin(x) < 0.5")
	if err != nil {
		panic(err)
	}
	for _, refusal := range lustre.Refusals(spec.Requirements...) {
		fmt.Println(refusal)
	}
	// Output:
	// <nil>
	// line 2, column 24, at "sin(x)": requirement "b": sin has no form in Lustre: give its value as a signal
}
