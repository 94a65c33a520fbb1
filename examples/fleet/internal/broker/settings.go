package broker

import (
	"context"
	"fmt"

	"github.com/tristl/tristl/examples/fleet/internal/partition"
)

// NewestSettings returns the fleet's newest settings. Their Generation is 0 if it has none yet.
func (b *Broker) NewestSettings(ctx context.Context) (partition.Settings, error) {
	var settings partition.Settings
	_, err := readLast(ctx, b.store, settingsPrefix+"*", &settings)
	return settings, err
}

// Settings returns the settings of a generation.
func (b *Broker) Settings(ctx context.Context, generation int) (partition.Settings, error) {
	var settings partition.Settings
	seq, err := readLast(ctx, b.store, numbered(settingsPrefix, generation), &settings)
	if err == nil && seq == 0 {
		err = fmt.Errorf("%s has lost generation %d of the settings", StoreStream, generation)
	}
	return settings, err
}

// AddSettings stores a generation of settings.
// If another worker has stored that generation, IsFenced holds of the error.
func (b *Broker) AddSettings(ctx context.Context, settings partition.Settings) error {
	msg, err := guardedMsg(numbered(settingsPrefix, settings.Generation), settings, 0)
	if err != nil {
		return err
	}
	_, err = b.js.PublishMsg(ctx, msg)
	return err
}
