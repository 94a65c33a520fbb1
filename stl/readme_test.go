package stl_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheReadmeGivesAdviceThatGetsNoWarning(t *testing.T) {
	readme, err := os.ReadFile("README.md")
	require.NoError(t, err)
	between := func(start, end string) string {
		_, text, _ := strings.Cut(string(readme), start)
		text, _, _ = strings.Cut(text, end)
		return text
	}
	codeInLastColumn := regexp.MustCompile("(?m)`(.*)` \\|$")
	formulas := codeInLastColumn.FindAllStringSubmatch(between("## Everyday requirements", "###"), -1)
	assert.Greater(t, len(formulas), 10)
	for _, f := range formulas {
		assert.Empty(t, warningsOf(t, "period 10ms require r: "+f[1]))
	}
	assert.Empty(t, warningsOf(t, between("`stl.ParseSpec` reads it.\n\n```", "```")))
}
