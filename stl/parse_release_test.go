//go:build ignore

package stl_test

import (
	"fmt"
	"math/rand"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	first "github.com/tristl/first/stl"
	release "github.com/tristl/release/stl"
	"github.com/tristl/tristl/stl"
)

// specGrammar has the ways to write each part of a released spec. Its names are those that could be taken for more.
var specGrammar = map[string][]string{
	"SPEC": {"STATEMENT require NAME : FORMULA", "STATEMENT STATEMENT require NAME : FORMULA STATEMENT", "require r: FORMULA"},
	"STATEMENT": {
		"period 1s", "unit s", "const NAME = 2", "const NAME = 2s", "let NAME = FORMULA", "let NAME = EXPR",
		"signal NAME : hold", "signal NAME : event", "require NAME : FORMULA", "const d = 1 const a..b = 2",
	},
	"FORMULA": {
		"NAME", "NAME", "EXPR < EXPR", "EXPR == EXPR", `NAME == "a"`, "missing( NAME )", "( FORMULA )", "not FORMULA",
		"FORMULA and FORMULA", "FORMULA -> FORMULA", "NAME unless FORMULA", "NAME unless ( FORMULA )",
		"NAME unless[ BOUND , BOUND ] FORMULA", "NAME U[0,d] FORMULA", "G[d:a..b] FORMULA", "always FORMULA", "rise( FORMULA )",
		"NAME NAME", "F[0 # ]\n ,2] FORMULA",
	},
	"EXPR": {
		"NAME", "NAME", "NAME", "1.5", "1e3", "-2", "EXPR + EXPR", "min( EXPR , EXPR )", "max ( EXPR , EXPR )",
		"ago[ BOUND ]( EXPR )", "ago[d+1]( EXPR )", "ago[a..b] ( EXPR )", "delta( EXPR )",
	},
	"BOUND": {"0", "2", "2s", "1m", "2 ticks", "NAME", "2*(1+1)"},
	"NAME": strings.Fields("count where from in at end every sum mean min max first last rate bit sampled duration " +
		"fraction integral stddev increase let require signal const unit period d ticks inf x1F G unless " +
		"count[0] max[1].v a..b q[0]..b `q[i]` `c[0..3]` `r[i_in_0..3]`"),
}

func writeAtRandom(rng *rand.Rand, part string, depth int) string {
	forms, ok := specGrammar[part]
	if !ok {
		return part
	}
	if depth > 4 && (part == "FORMULA" || part == "EXPR") {
		forms = []string{"NAME"}
	}
	words := strings.Split(forms[rng.Intn(len(forms))], " ")
	for i, word := range words {
		words[i] = writeAtRandom(rng, word, depth+1)
	}
	return strings.Join(words, " ")
}

func TestReleasedSpecsKeepTheirMeaning(t *testing.T) {
	rng := rand.New(rand.NewSource(1))
	accepted := map[string]int{}
	for range 60_000 {
		text := writeAtRandom(rng, "SPEC", 0)
		readings := map[string][]string{}
		if old, err := first.ParseSpec(text); err == nil {
			for _, r := range old.Requirements {
				readings["first"] = append(readings["first"], r.Name, r.Formula.String())
			}
		}
		if old, err := release.ParseSpec(text); err == nil {
			for _, r := range old.Requirements {
				readings["last"] = append(readings["last"], r.Name, r.Formula.String())
			}
		}
		for name, want := range readings {
			accepted[name]++
			spec, err := stl.ParseSpec(text)
			require.NoError(t, err, text)
			require.Len(t, spec.Requirements, len(want)/2, text)
			for i, r := range spec.Requirements {
				require.Equal(t, want[2*i], r.Name, text)
				require.False(t, r.IsAtEnd(), text)
				require.True(t, r.Formula.Equal(stl.MustParse(want[2*i+1])), "%s was %s, and is %v", text, want[2*i+1], r.Formula)
				if name == "last" {
					// The first release put backquotes around more names.
					require.Equal(t, want[2*i+1], r.Formula.String(), text)
				}
			}
		}
	}
	t.Log(accepted)
	require.Greater(t, min(accepted["first"], accepted["last"]), 2000)
}

func BenchmarkParseAgainstRelease(b *testing.B) {
	text := "period 10ms"
	for i := range 100 {
		text += fmt.Sprintf("\nrequire r%d: always (abs(x%[1]d - y) > 3 -> eventually[0,2s] ok[%[1]d])", i)
	}
	b.Run("release", func(b *testing.B) {
		for range b.N {
			_, err := release.ParseSpec(text)
			require.NoError(b, err)
		}
	})
	b.Run("now", func(b *testing.B) {
		for range b.N {
			_, err := stl.ParseSpec(text)
			require.NoError(b, err)
		}
	})
}
