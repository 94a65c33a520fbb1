package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheTopREADMEShowsTheRealOutputOfAFlight(t *testing.T) {
	shared := os.Getenv("TRISTL_SHARED")
	if shared == "" {
		t.Skip("TRISTL_SHARED is not set")
	}
	const formula, name = "always estimator_status.vel_test_ratio <= 1", "ekf_failure.ulg"
	log := filepath.Join(shared, "data/logs", name)
	output := strings.ReplaceAll(stlcheck("", "-e", formula, log).out, log, name)
	readme := strings.ReplaceAll(readFile(t, "../../README.md"), "\r", "")
	assert.Contains(t, readme, "$ stlcheck -e '"+formula+"' "+name+"\n"+output+"```")
}
