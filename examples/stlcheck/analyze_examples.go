package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/tristl/tristl/observer/speccheck"
)

// saveExamples writes NAME.pass.csv and NAME.fail.csv for each requirement, and says which there are none of.
func saveExamples(c console, line *commandLine, examples []speccheck.Example) error {
	names := fileNames{}
	for _, example := range examples {
		stem := filepath.Join(line.examples, names.take(example.Requirement))
		for _, log := range logsOf(example) {
			if log.csv == "" {
				c.say(fmt.Sprintf("no example was found that %s %s", log.verb, example.Requirement))
				continue
			}
			file := output{flag: "-examples", path: stem + log.suffix}
			if err := file.prepare(filesRead(line, nil)); err != nil {
				return err
			}
			err := file.saveFrom(func(w io.Writer) error {
				_, err := io.WriteString(w, log.csv)
				return err
			})
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// An exampleLog is one of the two logs of an example.
type exampleLog struct {
	verb   string // what it does to the requirement
	suffix string
	csv    string
}

func logsOf(example speccheck.Example) []exampleLog {
	return []exampleLog{
		{verb: "passes", suffix: ".pass.csv", csv: example.Pass},
		{verb: "violates", suffix: ".fail.csv", csv: example.Fail},
	}
}

// fileNames has the names that are taken, in lower case, since some file systems ignore case.
type fileNames map[string]bool

// take returns a new name for the files of a requirement. It has no separator or dot, so it cannot leave its folder.
func (taken fileNames) take(requirement string) string {
	const maxBytes = 200 // Most file systems allow 255.
	var plain strings.Builder
	for _, character := range requirement {
		if plain.Len() >= maxBytes {
			break
		}
		if !unicode.IsLetter(character) && !unicode.IsDigit(character) && character != '[' && character != ']' {
			character = '_'
		}
		plain.WriteRune(character)
	}
	name := plain.String()
	for number := 2; taken[strings.ToLower(name)]; number++ {
		name = fmt.Sprintf("%s-%d", plain.String(), number)
	}
	taken[strings.ToLower(name)] = true
	return name
}
