// Package strict says what check.WithStrict and stlcheck -strict object to in a run that has otherwise passed.
package strict

import "fmt"

// Objection returns an error if a run has a warning, or an obligation that is still open.
// The obligations are the sum of check.Result.Obligations. The option is what the user calls strictness.
func Objection(option string, warned bool, obligations int64) error {
	switch {
	case warned:
		return fmt.Errorf("%s does not pass a run with a warning", option)
	case obligations > 0:
		return fmt.Errorf("%s does not pass a run with an open obligation", option)
	default:
		return nil
	}
}
