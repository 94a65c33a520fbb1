package main

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/tristl/tristl/explicit/proof/internal/translate"
)

const modulePath = "github.com/tristl/tristl"

// The folders of the packages that are proved.
const (
	machineDir = "observer/internal/machine"
	planDir    = "observer/internal/plan"
)

// provedPackages are those, all that they call, and all to which they pass a type of theirs.
var provedPackages = []string{
	machineDir, planDir, "kleene", "observer/internal/memory", "observer/internal/stateful",
	"observer/internal/state", "observer/internal/saved",
}

var moduleLine = regexp.MustCompile(`(?m)^module\s+` + regexp.QuoteMeta(modulePath) + `(\s|$)`)

// readSource reads the proved packages of the module that dir is in.
func readSource(dir string) (translate.Module, error) {
	root, err := findRoot(dir)
	if err != nil {
		return translate.Module{}, err
	}
	source := translate.Module{Path: modulePath, Files: map[string]string{}}
	for _, pkg := range provedPackages {
		entries, err := os.ReadDir(filepath.Join(root, pkg))
		if err != nil {
			return translate.Module{}, err
		}
		for _, entry := range entries {
			if !isSource(entry.Name()) {
				continue
			}
			text, err := os.ReadFile(filepath.Join(root, pkg, entry.Name()))
			if err != nil {
				return translate.Module{}, err
			}
			source.Files[path.Join(pkg, entry.Name())] = string(text)
		}
	}
	return source, nil
}

// isSource reports whether go build looks at a file of this name.
func isSource(name string) bool {
	return strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") && name[0] != '.' && name[0] != '_'
}

func findRoot(dir string) (string, error) {
	start, err := filepath.Abs(dir)
	if err != nil {
		return "", err
	}
	for root := start; ; root = filepath.Dir(root) {
		if text, err := os.ReadFile(filepath.Join(root, "go.mod")); err == nil && moduleLine.Match(text) {
			return root, nil
		}
		if root == filepath.Dir(root) {
			return "", fmt.Errorf("%s is not inside the module %s: the proof reads its source, so run it in a checkout", start, modulePath)
		}
	}
}
