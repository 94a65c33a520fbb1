package speccheck_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tristl/tristl/observer/speccheck"
	"github.com/tristl/tristl/stl"
)

// This example needs Z3, so go test only compiles it. It prints:
//
//	conflict: ceiling (line 2), climbs (line 3): no run meets all of these, and none of them can be left out
func Example() {
	spec, err := stl.ParseSpec(`
		require ceiling: always alt < 100
		require climbs: eventually[0,50] alt > 120`)
	if err != nil {
		log.Fatal(err)
	}
	report, err := speccheck.Run(context.Background(), spec)
	if err != nil {
		log.Fatal(err)
	}
	for _, finding := range report.Findings {
		fmt.Println(finding)
	}
}

func ExampleReport_Err() {
	report := speccheck.Report{Findings: []speccheck.Finding{
		{Kind: speccheck.CannotFail, Requirements: []string{"sane"}, Lines: []int{4}, Message: "no run violates it"},
	}}
	fmt.Println(report.Err())
	// Output: cannot_fail: sane (line 4): no run violates it
}
