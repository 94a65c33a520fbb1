package check_test

import (
	"fmt"
	"log"
	"math"

	"github.com/tristl/tristl/observer"
	"github.com/tristl/tristl/observer/check"
	"github.com/tristl/tristl/stl"
)

// A fault of any length gives one line when it begins, and one when it ends. A dead sensor does not end it in a pass.
func ExampleSuite_OnChange() {
	spec, err := stl.ParseSpec("require cool: always temp < 90")
	if err != nil {
		log.Fatal(err)
	}
	suite, err := check.New(spec, observer.Signals[float64]{"temp": func(temp float64) float64 { return temp }})
	if err != nil {
		log.Fatal(err)
	}
	suite.OnChange(func(s check.Status) {
		if s.State == check.Blind {
			fmt.Printf("step %d: %s is blind for want of %s\n", s.Since, s.Requirement, s.Missing)
			return
		}
		fmt.Printf("step %d: %s is %v\n", s.Since, s.Requirement, s.State)
	})
	for _, temp := range []float64{70, 95, 97, 99, math.NaN(), math.NaN(), 80} {
		suite.Step(temp)
	}
	result := suite.Results()[0]
	fmt.Printf("%d incident of %d ticks\n", result.Incidents, result.FalseTicks)
	// Output:
	// step 0: cool is passing
	// step 1: cool is failing
	// step 4: cool is blind for want of temp
	// step 6: cool is passing
	// 1 incident of 3 ticks
}

// A controller falls back when a requirement fails or goes blind, and stays there. The second requirement sees
// the dead sensor at once. The first would wait until its deadline, and only while the controller is engaged.
func ExampleSuite_OnChange_fallback() {
	type Plant struct {
		Engaged bool    `stl:"engaged"`
		Error   float64 `stl:"error"` // It is NaN while the sensor is dead.
	}
	spec, err := stl.ParseSpec(`
		period 10ms
		require tracks: always (engaged -> eventually[0,200ms] abs(error) < 1)
		require senses: always not missing(error)`)
	if err != nil {
		log.Fatal(err)
	}
	signals, err := observer.Fields[Plant]()
	if err != nil {
		log.Fatal(err)
	}
	suite, err := check.New(spec, signals)
	if err != nil {
		log.Fatal(err)
	}
	fallBack := false
	suite.OnChange(func(s check.Status) {
		if s.State == check.Failing || s.State == check.Blind {
			fallBack = true
		}
	})
	for _, reading := range []float64{0.5, 0.2, math.NaN(), 0.1} {
		suite.Step(Plant{Engaged: true, Error: reading})
		fmt.Print(fallBack, " ")
	}
	// Output: false false true true
}

// The test forgot to call the lift, so the second requirement was never put to the test.
func ExampleWithStrict() {
	suite := newLiftSuite(check.WithStrict())
	for _, lift := range []Lift{{Door: "OPEN"}, {Door: "SHUT"}, {Speed: 1, Door: "SHUT"}} {
		suite.Step(lift)
	}
	suite.Finish()
	fmt.Println(suite.Err())
	// Output:
	// WithStrict does not pass a run with a warning:
	//   answers_call: the premise “call” never held, so “eventually[0,200ms] door == "OPEN"” was not tested
}

func ExampleSuite_Finish() {
	spec, err := stl.ParseSpec("require mostly_cool at end: fraction(temp > 90) < 0.25")
	if err != nil {
		log.Fatal(err)
	}
	suite, err := check.New(spec, observer.Signals[float64]{"temp": func(temp float64) float64 { return temp }})
	if err != nil {
		log.Fatal(err)
	}
	for _, temp := range []float64{95, 70, 80, 75, 70} {
		suite.Step(temp)
	}
	fmt.Println(suite.Results()[0].Outcome)
	suite.Finish()
	fmt.Println(suite.Results()[0].Outcome)
	// Output:
	// undecided
	// satisfied
}
