package tally

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/observer/internal/saved"
	"github.com/tristl/tristl/observer/internal/state"
	"github.com/tristl/tristl/observer/internal/ticks"
)

func TestTicksMayBeAddedOutOfOrder(t *testing.T) {
	window := ticks.Range{From: 0, To: 9}
	var got Tally
	got.AddTrue(0, 1, 3, window)
	require.Equal(t, int64(3), got.DecidedAt)
	require.True(t, got.AddFalse(6, 7, 8))
	require.True(t, got.AddFalse(2, 2, 11))
	require.False(t, got.AddFalse(3, 3, 12))
	got.AddGap(8, 9)
	got.AddGap(4, 4)
	require.False(t, got.Covers(window))
	got.AddTrue(5, 5, 14, window)
	require.True(t, got.Covers(window))
	require.False(t, got.AllTrue(window))
	require.Equal(t, Tally{
		Trues: 3, Falses: 4, Gaps: 3, FirstGap: 4, LastGap: 9,
		FirstFalse: 2, LastFalse: 7, FirstKnownAt: 11, DecidedAt: 8,
	}, got)
}

// reload saves with one function, and loads what that wrote with another.
func reload(t *testing.T, save, load func(state.Codec)) error {
	to := saved.NewWriter(saved.Fingerprint{})
	save(state.Codec{Writer: to})
	from, err := saved.Open(to.Finish(), saved.Fingerprint{})
	require.NoError(t, err)
	load(state.Codec{Reader: from})
	return from.Close()
}

func TestATallyOfMoreTicksThanItsRunIsDamaged(t *testing.T) {
	original := Tally{Trues: 3, Gaps: 2, FirstGap: 1, LastGap: 2}
	save := func(c state.Codec) { original.Code(c, 5) }
	var loaded Tally
	require.NoError(t, reload(t, save, func(c state.Codec) { loaded.Code(c, 5) }))
	require.Equal(t, original, loaded)
	require.ErrorIs(t, reload(t, save, func(c state.Codec) { loaded.Code(c, 4) }), saved.ErrDamaged)
}

func TestRibbonsMergeCellsAndLoseNoMark(t *testing.T) {
	ribbons := NewRibbons(2, 4)
	state.Allocate(ribbons)
	ribbons.Paint(0, 0, 2, MarkTrue)
	ribbons.Paint(0, 3, 3, MarkFalse)
	ribbons.Paint(1, 5, 5, MarkGap) // This needs wider cells, in both ribbons.
	cells, width := ribbons.Read(0, 6)
	require.Equal(t, []Marks{MarkTrue, MarkTrue | MarkFalse, 0}, cells)
	require.Equal(t, int64(2), width)

	shorter := NewRibbons(2, 2)
	state.Allocate(shorter)
	save := func(c state.Codec) { ribbons.Code(c, 6) }
	require.NoError(t, reload(t, save, func(c state.Codec) { shorter.Code(c, 6) }))
	cells, width = shorter.Read(1, 6)
	require.Equal(t, []Marks{0, MarkGap}, cells)
	require.Equal(t, int64(4), width)
}
