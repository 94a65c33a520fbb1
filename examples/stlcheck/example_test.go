package main

import (
	"fmt"
	"os"
	"strings"
)

func Example() {
	log := strings.NewReader("call,open\n1,0\n0,0\n0,0\n0,1\n")
	code := run([]string{"-e", "always (call -> eventually[0,2] open)", "-"}, console{log, os.Stdout, os.Stderr})
	fmt.Println("exit code", code)
	// Output:
	// ! formula is violated at tick 0 (line 2), known at tick 2 (line 4)
	//     call -> eventually[0,2] open  is false at tick 0
	//     ├ call  is true at tick 0 (line 2): call = 1
	//     └ eventually[0,2] open  is false at tick 0
	//       └ open  is false at ticks 0–2 (lines 2–4): open = 0
	// formula: violated
	//   always (call -> eventually[0,2] open)
	//   FTTT
	//   1 violation; worst margin -∞ (yes-or-no)
	//   first at tick 0 (line 2), known at tick 2 (line 4):
	//     call -> eventually[0,2] open  is false at tick 0
	//     ├ call  is true at tick 0 (line 2): call = 1
	//     └ eventually[0,2] open  is false at tick 0
	//       └ open  is false at ticks 0–2 (lines 2–4): open = 0
	//
	// standard input, 4 ticks: 1 violated
	// exit code 1
}
