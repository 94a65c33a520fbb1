package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/tristl/tristl/observer/logcheck"
	"github.com/tristl/tristl/observer/speccheck"
)

// validateAnalysis refuses the flags of -analyze without it, and with it those that need a log.
func (l *commandLine) validateAnalysis() error {
	switch {
	case !l.analyze && (l.examples != "" || l.timeout != 0):
		return errors.New("-examples and -timeout need -analyze")
	case !l.analyze:
		return nil
	case l.list || l.lustre:
		return errors.New("-analyze does not go with -list or -lustre")
	case len(l.logs) > 0:
		return fmt.Errorf("-analyze reads no log, but %s is given as one", l.logs[0])
	case slices.ContainsFunc(l.outputs(), func(o output) bool { return o.flag != "-html" }):
		return errors.New("-analyze writes no file but those of -html and -examples")
	default:
		return nil
	}
}

// analyze looks for the faults of a spec. The exit code counts only if there is no error.
func analyze(c console, line *commandLine, specText string) (int, error) {
	spec, err := logcheck.ParseSpec(specText, line.options()...)
	if err != nil {
		return exitBadInput, err
	}
	for _, warning := range spec.Warnings {
		c.say("warning: " + warning.String())
	}
	if err := prepareAnalysis(line); err != nil {
		return exitBadInput, err
	}

	ctx, stop := cancelOnInterrupt()
	report, err := speccheck.Run(ctx, spec, line.analysisOptions()...)
	stop()
	if errors.Is(err, speccheck.ErrNoZ3) {
		return exitBadInput, err
	}
	if report == nil {
		return exitBadInput, fmt.Errorf("%s: %w", line.specName(), err)
	}

	// What was found before an interrupt is still written.
	faults := []error{err}
	if line.examples != "" {
		faults = append(faults, saveExamples(c, line, report.Examples))
	}
	for _, page := range line.outputs() {
		write := func(w io.Writer) error { return writeAnalysisPage(w, line.specName(), spec, report) }
		faults = append(faults, page.saveFrom(write))
	}
	if line.json {
		faults = append(faults, report.WriteJSON(c.out))
	} else {
		faults = append(faults, report.WriteText(c.out))
	}
	code := analysisExitCode(report)
	if code == exitPassed && report.Err() != nil {
		c.say("-strict objects to the warnings")
		code = exitUndecided
	}
	return code, errors.Join(faults...)
}

// prepareAnalysis finds out, before a long search, whether its files cannot be written.
func prepareAnalysis(line *commandLine) error {
	if line.examples != "" {
		if err := os.MkdirAll(line.examples, 0o777); err != nil {
			return fmt.Errorf("-examples: %w", err)
		}
	}
	for _, page := range line.outputs() {
		if err := page.prepare(filesRead(line, nil)); err != nil {
			return err
		}
	}
	return nil
}

func (l *commandLine) analysisOptions() []speccheck.Option {
	var options []speccheck.Option
	if l.timeout != 0 {
		options = append(options, speccheck.WithTimeout(l.timeout))
	}
	if l.strict {
		options = append(options, speccheck.WithStrict())
	}
	if l.examples != "" || l.html != "" {
		options = append(options, speccheck.WithExamples())
	}
	return options
}

func analysisExitCode(report *speccheck.Report) int {
	code := exitPassed
	for _, finding := range report.Findings {
		switch finding.Kind {
		case speccheck.Conflict, speccheck.CannotFail, speccheck.CannotFire:
			return exitViolated
		case speccheck.Unknown:
			code = exitUndecided
		case speccheck.Implied:
		}
	}
	return code
}
