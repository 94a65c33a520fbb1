package jsonl

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/tristl/tristl/stl/trace/internal/row"
)

// readAB returns the values of the sparse key "ab", with _ for an empty one, then the error, then the warnings.
func readAB(lines string) string {
	log := row.New(strings.NewReader(strings.ReplaceAll(lines, " ", "\n")))
	index := log.Want("ab", row.Want{Number: true, Sparse: true})
	slot := &log.Slots[index]
	parser := New(log)
	got := ""
	for {
		if err := parser.Next(); err != nil {
			return got + fmt.Sprint(err, log.Warnings.Sentences())
		}
		if slot.Empty {
			got += "_ "
		} else {
			got += fmt.Sprint(slot.Value, " ")
		}
	}
}

func TestWhichKeyANameMeans(t *testing.T) {
	for lines, want := range map[string]string{
		`{"ab":1} {} {"ab":null} {"ab":"2"}`: `1 _ NaN 2 EOF []`,
		`{"AB":1,"ab":2,"Ab":3}`:             `2 EOF []`,
		`{"AB":1,"Ab":3}`:                    `line 1, key "AB": duplicate key`,
		`{"AB":1} {"ab":2}`:                  `1 line 2, key "ab": "ab" could be this key or the "AB" of earlier rows`,
		`{"ab":1} {"AB":2}`:                  `1 _ EOF [1 row had the key "AB", at line 2`,
		`#{"ab":1} {"ab":2}`:                 `2 EOF [1 comment held an object`,
		`{"z":1}`:                            `_ lines 1 to 1: no row has the key "ab"`,
	} {
		got := readAB(lines)
		assert.True(t, strings.HasPrefix(got, want), "%s gave %s", lines, got)
	}
}
