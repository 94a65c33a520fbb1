package optname_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/optname"
)

type settings struct{ names optname.Names }

func (s *settings) SetOptionNames(names optname.Names) { s.names = names }

type option func(*settings) error

func TestWithSetsTheNames(t *testing.T) {
	flags := optname.Names{MemoryLimit: "-memory"}
	s := settings{names: optname.InGo()}
	require.NoError(t, optname.With[option](flags)(&s))
	require.Equal(t, flags, s.names)
}
