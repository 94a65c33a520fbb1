package worker

import (
	"context"
	"errors"
	"fmt"

	"github.com/tristl/tristl/examples/fleet/internal/broker"
	"github.com/tristl/tristl/examples/fleet/internal/partition"
	"github.com/tristl/tristl/observer"
)

// load gives a turn its partition: from the saved state, or a new one.
func (t *turn) load(ctx context.Context) error {
	saved, err := t.ledger.Load(ctx)
	if errors.Is(err, broker.ErrStateGone) {
		return t.dropState(ctx, err)
	}
	if err != nil {
		return err
	}
	if saved.Data == nil {
		return t.startEmpty(ctx)
	}

	rules, err := t.rulesOf(ctx, saved.Generation)
	if err != nil {
		return err
	}
	if saved.IsVersion1 {
		t.partition, err = partition.LoadVersion1(rules, saved.Data, t.ledger.Cursor(), t.options.Clock)
	} else {
		t.partition, err = partition.Load(rules, saved.Data)
	}
	switch {
	case errors.Is(err, observer.ErrNewerState): // A newer worker can use it, so it must not be dropped.
		return fmt.Errorf("%w: %w", broker.ErrNeedsOperator, err)
	case err != nil:
		return t.dropState(ctx, err)
	case saved.IsVersion1:
		return t.save(ctx)
	default:
		return nil
	}
}

// dropState starts again in place of a state that cannot be used, if that is allowed.
func (t *turn) dropState(ctx context.Context, cause error) error {
	// A state also vanishes if another worker has claimed the partition and replaced it.
	if err := t.ledger.CheckClaim(ctx); err != nil {
		return err
	}
	if !t.options.Afresh {
		return unusableState(cause)
	}
	t.log.Warn("dropping the saved state, with its devices and open obligations", "partition", t.number, "cause", cause)
	return t.startEmpty(ctx)
}

// startEmpty saves the new partition at once, so that no alarm is published before it is known under which rules.
func (t *turn) startEmpty(ctx context.Context) error {
	t.partition = partition.New(t.newest.Load(), t.ledger.Cursor().NextWholeInput())
	return t.save(ctx)
}

func unusableState(cause error) error {
	return fmt.Errorf("%w: the saved state cannot be used (-afresh drops it): %w", broker.ErrNeedsOperator, cause)
}
