package report

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestARepeatedRequirementIsOneParagraphWithItsFailuresFirst(t *testing.T) {
	r := Report{Log: "log.csv"}
	r.SetRun(runOf("require ok[i in 0..95]: always abs(x - i) > 2", "", 50))
	assert.Contains(t, textOf(t, r, false), `ok[0..95]: 5 violated, 91 held
  ok[48]: violated
    always abs(x - 48) > 2
    F
    1 violation; worst margin 0 at tick 0
`)
	assert.Contains(t, textOf(t, r, false), `
  also violated: ok[51..52]; worst margin -1 at tick 0, in ok[51]
  held: ok[0..47, 53..95]; worst margin 1 at tick 0, in ok[47]

log.csv, 1 tick: 5 violated, 91 held
`)
}

func TestARepeatedRequirementThatPassesShowsItsClosestMemberAndItsWarnings(t *testing.T) {
	r := Report{JSONName: "-json"}
	r.SetRun(runOf("require ok[i in 0..9]: always x > i", "", 20))
	for i := range 6 {
		r.Results[i].Warnings = []string{fmt.Sprint("odd ", max(i, 1))}
	}
	assert.Contains(t, textOf(t, r, false), `ok[0..9]: 10 held
  ok[9]: held
    always x > 9
    T
    0 violations; worst margin 11 at tick 0
  also held: ok[0..8]
  warning: for ok[0..1]: odd 1
  warning: for ok[2]: odd 2
  warning: for ok[3]: odd 3
  warning: ok[0..9] has 2 more warnings, which -json lists
`)
}
