package worker

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/partition"
)

// health is what one worker knows of all partitions, whoever holds them.
// It improves only when progress is seen, so it turns bad by itself when nothing works.
type health struct {
	stall   time.Duration // See Options.Stall.
	started time.Time

	mu         sync.Mutex
	partitions []sighting // This is empty until the first has been read.
	fault      error      // This is anything else that is wrong.
}

// A sighting is the furthest progress that a partition has been seen to make.
type sighting struct {
	isRead   bool // The other fields are set.
	progress partition.Progress
	movedAt  time.Time // It was last seen to move at this time, or never if this is zero.
}

func newHealth(stall time.Duration) *health { return &health{stall: stall, started: time.Now()} }

// watchProgress reads how far each partition has got.
func (w *Worker) watchProgress(ctx context.Context) error {
	count := w.broker.Partitions()
	for number := range count {
		progress, err := w.broker.Progress(ctx, number)
		if err != nil {
			return err
		}
		w.health.note(number, count, progress)
	}
	return nil
}

// note takes the progress of one of so many partitions. The first that is read may be old, so it is no move.
func (h *health) note(number, count int, progress partition.Progress) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.partitions == nil {
		h.partitions = make([]sighting, count)
	}
	last := &h.partitions[number]
	if !last.isRead {
		*last = sighting{isRead: true, progress: progress}
	} else if last.progress.Before(progress) {
		*last = sighting{isRead: true, progress: progress, movedAt: time.Now()}
	}
}

func (h *health) setFault(err error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.fault = err
}

// check returns nil only if every partition has lately been seen to make progress.
func (h *health) check() error {
	h.mu.Lock()
	defer h.mu.Unlock()
	if len(h.partitions) == 0 {
		return errors.New("the fleet's streams have not been read yet")
	}
	errs := []error{h.fault}
	for number, seen := range h.partitions {
		if seen.movedAt.IsZero() {
			errs = append(errs, fmt.Errorf("partition %d has made no progress since this worker started", number))
		} else if idle := time.Since(seen.movedAt); idle > h.stall {
			errs = append(errs, fmt.Errorf("partition %d has made no progress for %v", number, idle.Round(time.Second)))
		}
	}
	return errors.Join(errs...)
}

// lag returns how far the clock of the slowest partition is behind.
// One whose clock is not known counts as behind since this worker started.
func (h *health) lag() time.Duration {
	h.mu.Lock()
	defer h.mu.Unlock()
	if len(h.partitions) == 0 {
		return time.Since(h.started)
	}
	var lag time.Duration
	for _, seen := range h.partitions {
		clock := seen.progress.Clock
		if clock.IsZero() {
			clock = h.started
		}
		lag = max(lag, time.Since(clock))
	}
	return lag
}
