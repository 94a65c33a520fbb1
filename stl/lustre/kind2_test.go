package lustre_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl/lustre"
)

// An entry is one object of Kind 2's report.
type entry struct {
	ObjectType, Name, Level, Value string
	Answer                         struct{ Value string }
	Trace                          []struct {
		Streams []struct {
			Name          string
			InstantValues [][2]json.RawMessage
		}
	}
}

func tempFile(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

// kind2 returns the report on one node. The exit code is no guide: it is 0 for "no properties" too.
func kind2(t *testing.T, file, node string, flags ...string) (report []entry) {
	t.Helper()
	if _, err := exec.LookPath("kind2"); err != nil {
		t.Skip("needs Kind 2: put kind2 on the PATH")
	}
	flags = append(flags, "-json", "--timeout", "60", "--lus_main", node, tempFile(t, "test.lus", file))
	out, err := exec.Command("kind2", flags...).Output()
	require.NoError(t, json.Unmarshal(out, &report), "%v\n%s", err, out)
	for _, e := range report {
		require.NotContains(t, []string{"error", "fatal"}, e.Level, e.Value)
	}
	return report
}

// answers returns Kind 2's answer to each property of a node, by k-induction.
func answers(t *testing.T, file, node string) map[string]string {
	t.Helper()
	found := map[string]string{}
	for _, e := range kind2(t, file, node, "--enable", "BMC", "--enable", "IND") {
		if e.ObjectType == "property" {
			found[e.Name[strings.LastIndex(e.Name, ".")+1:]] = e.Answer.Value
		}
	}
	return found
}

func TestKind2ProvesTheSixProofs(t *testing.T) {
	valid := map[string]string{"lemma": "valid", "point_case": "valid", "base_case": "valid", "ind_case": "valid"}
	for _, proof := range []string{"ev_true", "ev_false", "alw_true", "alw_false", "until_true", "until_false"} {
		t.Run(proof, func(t *testing.T) {
			assert.Equal(t, valid, answers(t, lustre.Proofs(), "proof_"+proof))
		})
	}
}

func TestKind2RefutesTheProofsOfBrokenOperators(t *testing.T) {
	for _, m := range []struct{ proof, claim, right, wrong string }{
		{"ev_true", "base_case", "tick >= a", "tick > a"},
		{"ev_false", "point_case", "tick = b", "tick = b + 1"},
		{"alw_true", "base_case", "eventually_3v(a, b, not phi)", "eventually_3v(a, b, phi)"},
		{"alw_false", "point_case", "tick >= a", "true"},
		{"until_true", "ind_case", "open and phi1 and phi2", "open and phi2"},
		{"until_false", "base_case", "or not phi1 or", "or (not phi1 and tick >= a) or"},
	} {
		t.Run(m.proof, func(t *testing.T) {
			mutant := strings.Replace(lustre.Proofs(), m.right, m.wrong, 1)
			report := kind2(t, mutant, "proof_"+m.proof, "--enable", "BMC", "--unroll_max", "4")
			assert.True(t, slices.ContainsFunc(report, func(e entry) bool {
				return strings.HasSuffix(e.Name, m.claim) && e.Answer.Value == "falsifiable"
			}))
		})
	}
}

func TestKind2ReadsAwkwardNames(t *testing.T) {
	file := export(t, awkwardRequirements()...) + `
node main() returns (positive, negative: bool);
let
  positive, negative = observe_node(0.0` + strings.Repeat(", 0.0", len(awkward)-1) + `);
  check "holds" positive;
tel`
	assert.Equal(t, map[string]string{"holds": "valid"}, answers(t, file, "main"))
}
