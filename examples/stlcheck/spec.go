package main

import (
	"fmt"
	"io"
	"os"
)

// maxSpec is the most bytes that package stl parses.
const maxSpec = 1 << 20

// specName says where the requirements come from, for messages.
func (l *commandLine) specName() string {
	if l.hasFormula {
		return "-e"
	}
	return l.specPath
}

// specText returns the formula of -e, or the text of the spec file.
func (l *commandLine) specText() (string, error) {
	if l.hasFormula {
		return l.formula, nil
	}
	file, err := os.Open(l.specPath)
	if err != nil {
		return "", fmt.Errorf("reading the spec: %w (give a formula with -e)", err)
	}
	defer file.Close() //nolint:errcheck // It is only read.
	text, err := io.ReadAll(io.LimitReader(file, maxSpec+1))
	if len(text) > maxSpec {
		return "", fmt.Errorf("%s is over the limit of 1 MiB for a spec, which comes before the log", l.specPath)
	}
	return string(text), err
}
