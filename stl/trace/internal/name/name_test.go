package name

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestFind(t *testing.T) {
	var set Set
	for _, name := range []string{"alt", "v", "V", "q[10]", "höhe", "alt"} {
		set.Add(name)
	}
	assert.Equal(t, []string{"alt", "v", "V", "q[10]", "höhe"}, set.List())

	for name, want := range map[string]int{"alt": 0, "v": 1, "V": 2} {
		index, exact := set.Find([]byte(name))
		assert.Equal(t, want, index, name)
		assert.True(t, exact, name)
	}
	for name, want := range map[string]int{
		"ALT": 0, "Q.10": 3, "HO\u0308HE": 4, "q[1]": None, "q[10": None, "q[]": None, "": None,
	} {
		index, exact := set.Find([]byte(name))
		assert.Equal(t, want, index, name)
		assert.False(t, exact, name)
	}
}

func TestALooseMatchMustBeTheOnlyOne(t *testing.T) {
	var set Set
	set.Add("Ab")
	set.Add("AB")
	index, _ := set.Find([]byte("ab"))
	assert.Equal(t, None, index)
	assert.True(t, set.Resembles("ab"))
	assert.False(t, set.Resembles("a"))
}

func TestUnknownErrorGivesAdvice(t *testing.T) {
	for known, want := range map[string]string{
		"":                      `there are no keys`,
		"x,y":                   `the keys are "x", "y"`,
		"speedy,speer":          `did you mean "speedy"?`,
		"spied_,Speed":          `did you mean "Speed"?`,
		"speed_in_knots,sped":   `did you mean "sped"?`,
		"x,speed (knots)":       `did you mean "speed (knots)"?`,
		"speedometer,gps.speed": `did you mean "gps.speed"?`,
	} {
		names := strings.FieldsFunc(known, func(r rune) bool { return r == ',' })
		assert.EqualError(t, &UnknownError{Name: "speed", Noun: "key", Known: names}, `"speed"; `+want)
	}
	many := &UnknownError{Name: "speed", Noun: "key", Known: slices.Repeat([]string{"x"}, maxListed+1)}
	assert.EqualError(t, many, `"speed"; the keys are `+strings.Repeat(`"x", `, maxListed)+"…")
}
