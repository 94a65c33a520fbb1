package main

import (
	"context"
	"errors"

	"github.com/tristl/tristl/observer/logcheck"
)

// listSignals prints the signals of each log. One that cannot be read does not stop the others.
func listSignals(c console, line *commandLine) error {
	var faults []error
	for _, path := range line.logs {
		log := logcheck.File(path)
		if path == "-" {
			log = logcheck.Reader(standardInput, c.in)
		}
		listing, err := logcheck.List(context.Background(), log, line.options()...)
		faults = append(faults, err)
		switch {
		case listing == nil:
		case line.json:
			faults = append(faults, listing.WriteJSON(c.out))
		default:
			faults = append(faults, listing.WriteText(c.out))
		}
	}
	return errors.Join(faults...)
}
