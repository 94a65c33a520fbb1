package report

import (
	"encoding/xml"
	"io"
)

// These types define the JUnit format, which CI servers read. A suite is one run, and a case is one requirement.

type junitReport struct {
	XMLName xml.Name `xml:"testsuites"`
	Name    string   `xml:"name,attr"`
	junitCounts
	Suites []junitSuite `xml:"testsuite"`
}

type junitSuite struct {
	Name string `xml:"name,attr"`
	junitCounts
	Cases    []junitCase `xml:"testcase"`
	Warnings string      `xml:"system-out,omitempty"`
	Error    string      `xml:"system-err,omitempty"`
}

type junitCounts struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Errors   int `xml:"errors,attr"`
}

// A junitCase has one of Failure, Error and Output.
type junitCase struct {
	Name    string        `xml:"name,attr"`
	Suite   string        `xml:"classname,attr"` // Many servers group the cases by this alone.
	Failure *junitProblem `xml:"failure"`
	Error   *junitProblem `xml:"error"`
	Output  string        `xml:"system-out,omitempty"`
}

type junitProblem struct {
	Type    string `xml:"type,attr"`
	Message string `xml:"message,attr"`
	Details string `xml:",chardata"`
}

// WriteJUnit writes the report as JUnit XML, with a test case for each requirement and run.
func (r Report) WriteJUnit(w io.Writer) error {
	out := junitReport{Name: Printable(r.Log)}
	if len(r.Keys) == 0 {
		out.add(r.newJUnitSuite())
	}
	for _, run := range r.Keys {
		out.add(r.onlyKey(run).newJUnitSuite())
	}
	if r.Objection != nil {
		out.add(r.newObjectionSuite())
	}
	text, err := xml.MarshalIndent(out, "", "  ")
	if err != nil {
		return err
	}
	_, err = io.WriteString(w, xml.Header+string(text)+"\n")
	return err
}

func (j *junitReport) add(suite junitSuite) {
	j.Suites = append(j.Suites, suite)
	j.Tests += suite.Tests
	j.Failures += suite.Failures
	j.Errors += suite.Errors
}

func (s *junitSuite) add(c junitCase) {
	c.Suite = s.Name
	s.Cases = append(s.Cases, c)
	s.Tests++
	if c.Failure != nil {
		s.Failures++
	}
	if c.Error != nil {
		s.Errors++
	}
}

// newJUnitSuite returns the suite of a report that has no keys.
func (r Report) newJUnitSuite() junitSuite {
	warnings := &printer{}
	warnings.printWarnings("", r.Warnings)
	suite := junitSuite{Name: Printable(r.Log), Warnings: warnings.text.String()}
	if r.Err != nil {
		suite.Error = Printable(r.Err.Error())
	}
	for _, result := range r.Results {
		suite.add(r.newJUnitCase(result))
	}
	return suite
}

// newJUnitCase makes an undecided requirement a failure. As a skipped case, it would let the build pass.
func (r Report) newJUnitCase(result Result) junitCase {
	paragraph := &printer{}
	r.printResult(paragraph, "", result)
	details := paragraph.text.String()

	c := junitCase{Name: Printable(result.Requirement)}
	switch {
	case r.Err != nil && !result.isViolated():
		c.Error = &junitProblem{Type: "unreadable", Message: Printable(r.Err.Error()), Details: details}
	case !result.passes():
		outcome := result.Outcome.String()
		c.Failure = &junitProblem{Type: outcome, Message: Printable(outcome + ": " + r.summarize(result)), Details: details}
	default:
		c.Output = details
	}
	return c
}

// newObjectionSuite returns one failing case, which lists what a strict check objects to.
func (r Report) newObjectionSuite() junitSuite {
	details := &printer{}
	details.printWarnings("", r.Warnings)
	for _, result := range r.Results {
		details.printWarnings(result.Requirement+": ", result.Warnings)
		if result.Obligations > 0 {
			details.printLine(plain, result.Requirement+": "+Plural(result.Obligations, "open obligation"))
		}
	}
	problem := &junitProblem{Type: "strict", Message: Printable(r.Objection.Error()), Details: details.text.String()}
	suite := junitSuite{Name: "strict"}
	suite.add(junitCase{Name: "no warning and no open obligation", Failure: problem})
	return suite
}
