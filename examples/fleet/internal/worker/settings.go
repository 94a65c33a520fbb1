package worker

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/broker"
	"github.com/tristl/tristl/examples/fleet/internal/partition"
)

// This file agrees with the other workers on the settings.

// A Proposal is the settings that a worker was started with. A field that is nil was not given.
type Proposal struct {
	SpecText   *string
	Lateness   *time.Duration
	Grace      *time.Duration
	MaxDevices *int

	// Defaults fill in what was not given, for a fleet that has no settings yet.
	Defaults partition.Settings
	// Insist makes it the newest generation even if it was an earlier one.
	Insist bool
}

// applyTo returns some settings with the given fields replaced.
func (p Proposal) applyTo(settings partition.Settings) partition.Settings {
	if p.SpecText != nil {
		settings.SpecText = *p.SpecText
	}
	if p.Lateness != nil {
		settings.Lateness = *p.Lateness
	}
	if p.Grace != nil {
		settings.Grace = *p.Grace
	}
	if p.MaxDevices != nil {
		settings.MaxDevices = *p.MaxDevices
	}
	return settings
}

// Propose stores the worker's proposal as a fleet's next generation, if it is new, and learns the newest rules.
func (w *Worker) Propose(ctx context.Context, b *broker.Broker) error {
	w.broker = b
	rules, err := w.proposeOnce(ctx)
	for broker.IsFenced(err) { // Another worker has just stored a generation.
		rules, err = w.proposeOnce(ctx)
	}
	if err != nil {
		return err
	}
	w.setNewest(rules)
	return nil
}

// proposeOnce is one attempt of Propose. It returns the newest rules.
func (w *Worker) proposeOnce(ctx context.Context) (*partition.Rules, error) {
	newest, err := w.broker.NewestSettings(ctx)
	if err != nil {
		return nil, err
	}
	if newest.Generation == 0 {
		return w.addFirstGeneration(ctx)
	}
	current, err := compile(newest)
	if err != nil {
		return nil, err
	}
	proposed := w.options.Proposal.applyTo(newest)
	if proposed == newest {
		return current, nil
	}
	outdated, err := w.isOutdated(ctx, newest.Generation)
	if err != nil || outdated {
		return current, err
	}

	proposed.Generation++
	rules, err := compile(proposed)
	if err != nil {
		return nil, err
	}
	if err := rules.CheckPeriod(current); err != nil && !w.options.Afresh {
		return nil, fmt.Errorf("%w: %w, so every device's run must start again (-afresh allows that)",
			broker.ErrNeedsOperator, err)
	}
	return rules, w.broker.AddSettings(ctx, proposed)
}

// isOutdated reports whether the proposal is that of a generation before the newest.
// It then counts for nothing, or an old worker that restarts would undo a change.
func (w *Worker) isOutdated(ctx context.Context, newest int) (bool, error) {
	if w.options.Proposal.Insist {
		return false, nil
	}
	for generation := newest - 1; generation > 0; generation-- {
		settings, err := w.broker.Settings(ctx, generation)
		if err != nil {
			return false, err
		}
		if w.options.Proposal.applyTo(settings) == settings {
			w.log.Warn("this worker was given the settings of an earlier generation, and uses the newest "+
				"(-apply goes back to them)", "given", generation, "newest", newest)
			return true, nil
		}
	}
	return false, nil
}

// addFirstGeneration gives a fleet that has no settings those of the proposal, with its defaults.
func (w *Worker) addFirstGeneration(ctx context.Context) (*partition.Rules, error) {
	settings := w.options.Proposal.applyTo(w.options.Proposal.Defaults)
	settings.Generation = 1
	rules, err := compile(settings)
	if err != nil {
		return nil, err
	}
	if !w.options.Afresh {
		if err := w.checkVersion1(ctx, rules); err != nil {
			return nil, err
		}
	}
	return rules, w.broker.AddSettings(ctx, settings)
}

// checkVersion1 returns an error if a fleet of version 1 has state of other rules. Such a fleet did not
// store its spec, so its first generation must come from a worker that is given the same one.
func (w *Worker) checkVersion1(ctx context.Context, rules *partition.Rules) error {
	for number := range w.broker.Partitions() {
		data, err := w.broker.Version1State(ctx, number)
		if errors.Is(err, broker.ErrStateGone) || (err == nil && data == nil) {
			continue
		}
		if err != nil {
			return err
		}
		if _, err := partition.LoadVersion1(rules, data, partition.Start, false); err != nil {
			return unusableState(fmt.Errorf("%w; start once with the old workers' -spec and -lateness", err))
		}
		return nil // All partitions had one spec, so one state is enough.
	}
	return nil
}

// followSettings looks for a new generation. Each turn then adopts it.
func (w *Worker) followSettings(ctx context.Context) error {
	settings, err := w.broker.NewestSettings(ctx)
	known := w.newest.Load()
	if err != nil || settings == known.Settings {
		return err
	}
	// A generation never changes, so other settings under the same number are those of a new store.
	if settings.Generation == 0 || settings.Generation == known.Generation {
		return fmt.Errorf("%w: %s has been deleted or purged", broker.ErrNeedsOperator, broker.StoreStream)
	}
	if settings.Generation < known.Generation {
		return nil // The answer came from a server that is behind.
	}
	rules, err := compile(settings)
	if err != nil {
		return err
	}
	w.setNewest(rules)
	return nil
}

func (w *Worker) setNewest(rules *partition.Rules) {
	w.newest.Store(rules)
	w.log.Info("judging by the fleet's settings", "generation", rules.Generation,
		"lateness", rules.Lateness, "grace", rules.Grace, "max_devices", rules.MaxDevices)
	for _, warning := range rules.Spec.Warnings {
		w.log.Warn("the spec may not mean what you expect", "warning", warning.String())
	}
}

// rulesOf returns the rules of a generation.
func (w *Worker) rulesOf(ctx context.Context, generation int) (*partition.Rules, error) {
	if newest := w.newest.Load(); newest.Generation == generation {
		return newest, nil
	}
	settings, err := w.broker.Settings(ctx, generation)
	if err != nil {
		return nil, err
	}
	return compile(settings)
}

// compile returns the rules of some settings. If their spec is bad, no worker can go on.
func compile(settings partition.Settings) (*partition.Rules, error) {
	rules, err := partition.NewRules(settings)
	if err != nil {
		return nil, fmt.Errorf("%w: generation %d of the settings: %w", broker.ErrNeedsOperator, settings.Generation, err)
	}
	return rules, nil
}
