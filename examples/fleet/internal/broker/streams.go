package broker

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/tristl/tristl/examples/fleet/internal/message"
)

// formatVersion is the version of the format that ../README.md describes.
// A stream of version 1 does not state its version.
const formatVersion = 2

// The keys of the streams' metadata.
const (
	versionKey    = "version"
	partitionsKey = "partitions"
	leaseKey      = "lease"
)

// The starts of the workers' own subjects.
const (
	cursorPrefix   = "fleet.cursor."
	settingsPrefix = "fleet.store.settings."
	tokenPrefix    = "fleet.store.token."
	recordPrefix   = "fleet.store.record."
	partPrefix     = "fleet.store.part."
)

// ErrStoreCanForget means that the store has been given a limit at which it would drop messages.
var ErrStoreCanForget = errors.New(StoreStream + " may drop the fleet's state: " +
	"it must have no max_age and no max_msgs_per_subject, and must discard new messages, not old ones")

func (b *Broker) inputConfig() jetstream.StreamConfig {
	return jetstream.StreamConfig{
		Name:     InputStream,
		Subjects: []string{message.SamplesPrefix + "*", message.ClockSubject, message.DevicesPrefix + "*"},
		// The samples of a device and the commands about it have the same key, and so reach the same partition.
		SubjectTransform: &jetstream.SubjectTransformConfig{
			Source:      "fleet.*.*",
			Destination: fmt.Sprintf("fleet.{{wildcard(1)}}.{{partition(%d,2)}}", b.options.Partitions),
		},
		MaxAge:   24 * time.Hour,
		Replicas: b.options.Replicas,
		Metadata: b.metadata(),
	}
}

func (b *Broker) outputConfig() jetstream.StreamConfig {
	return jetstream.StreamConfig{
		Name: OutputStream,
		Subjects: []string{
			message.KindAlarm.Subjects(),
			message.KindCleared.Subjects(),
			message.KindBlind.Subjects(),
			message.KindSkew.Subjects(),
			message.KindAside.Subjects(),
			message.KindOutage.Subjects(),
			cursorPrefix + "*", // It is written in one atomic batch with the outputs, and that cannot span two streams.
		},
		AllowAtomicPublish: true,
		AllowRollup:        true,
		MaxAge:             30 * 24 * time.Hour,
		Replicas:           b.options.Replicas,
		Metadata:           b.metadata(),
	}
}

func (b *Broker) storeConfig() jetstream.StreamConfig {
	return jetstream.StreamConfig{
		Name:        StoreStream,
		Subjects:    []string{"fleet.store.>"},
		AllowRollup: true,
		Discard:     jetstream.DiscardNew,
		Replicas:    b.options.Replicas,
		Metadata:    b.metadata(),
	}
}

// metadata is on every stream, so that any that is left tells how to make the others anew.
func (b *Broker) metadata() map[string]string {
	return map[string]string{
		versionKey:    strconv.Itoa(formatVersion),
		partitionsKey: strconv.Itoa(b.options.Partitions),
		leaseKey:      b.options.Lease.String(),
	}
}

// learnOptions takes on the options of the fleet, if there is one.
func (b *Broker) learnOptions(ctx context.Context) error {
	for _, name := range []string{StoreStream, InputStream, OutputStream} {
		stream, err := b.js.Stream(ctx, name)
		if errors.Is(err, jetstream.ErrStreamNotFound) {
			continue
		}
		if err != nil {
			return fmt.Errorf("opening stream %s: %w", name, err)
		}
		config := stream.CachedInfo().Config
		partitions, err := strconv.Atoi(config.Metadata[partitionsKey])
		if err != nil || partitions < 1 {
			continue // Someone has made this stream by hand.
		}
		b.options.Partitions = partitions
		b.options.Replicas = config.Replicas
		lease, err := time.ParseDuration(config.Metadata[leaseKey])
		if err != nil { // A stream of version 1 has no lease in its metadata.
			return b.learnVersion1Lease(ctx)
		}
		b.options.Lease = lease
		return nil
	}
	return nil
}

// ensureStream creates a stream, or adds to it what the fleet needs. It leaves the operator's limits alone.
func (b *Broker) ensureStream(ctx context.Context, wanted jetstream.StreamConfig) (jetstream.Stream, error) {
	stream, err := b.js.Stream(ctx, wanted.Name)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		stream, err = b.js.CreateStream(ctx, wanted)
	}
	if err != nil {
		return nil, fmt.Errorf("opening stream %s: %w", wanted.Name, err)
	}

	config := stream.CachedInfo().Config
	if err := checkSameFleet(config, wanted); err != nil {
		return nil, fmt.Errorf("%w: stream %s %w", ErrNeedsOperator, wanted.Name, err)
	}
	if hasAllOf(config, wanted) {
		return stream, nil
	}
	stream, err = b.js.UpdateStream(ctx, withAllOf(config, wanted))
	if err != nil {
		return nil, fmt.Errorf("updating stream %s: %w", wanted.Name, err)
	}
	return stream, nil
}

// checkSameFleet returns an error if a stream is of a later version, or of a fleet with other partitions.
func checkSameFleet(config, wanted jetstream.StreamConfig) error {
	if version, err := strconv.Atoi(config.Metadata[versionKey]); err == nil && version > formatVersion {
		return fmt.Errorf("is of version %d, and this worker knows only those up to %d", version, formatVersion)
	}
	if partitions, ok := config.Metadata[partitionsKey]; ok && partitions != wanted.Metadata[partitionsKey] {
		return fmt.Errorf("has %s partitions, and the fleet has %s", partitions, wanted.Metadata[partitionsKey])
	}
	return nil
}

// hasAllOf reports whether a stream has the subjects and the features that the fleet needs.
func hasAllOf(config, wanted jetstream.StreamConfig) bool {
	for _, subject := range wanted.Subjects {
		if !slices.Contains(config.Subjects, subject) {
			return false
		}
	}
	switch {
	case wanted.AllowAtomicPublish && !config.AllowAtomicPublish, wanted.AllowRollup && !config.AllowRollup:
		return false
	case wanted.SubjectTransform == nil:
		return true
	default:
		return config.SubjectTransform != nil && *config.SubjectTransform == *wanted.SubjectTransform
	}
}

// withAllOf returns a config of which hasAllOf holds.
func withAllOf(config, wanted jetstream.StreamConfig) jetstream.StreamConfig {
	config.Subjects = slices.Concat(config.Subjects, wanted.Subjects)
	slices.Sort(config.Subjects)
	config.Subjects = slices.Compact(config.Subjects)
	config.AllowAtomicPublish = config.AllowAtomicPublish || wanted.AllowAtomicPublish
	config.AllowRollup = config.AllowRollup || wanted.AllowRollup
	if wanted.SubjectTransform != nil {
		config.SubjectTransform = wanted.SubjectTransform
	}
	metadata := map[string]string{}
	maps.Copy(metadata, config.Metadata)
	maps.Copy(metadata, wanted.Metadata)
	config.Metadata = metadata
	return config
}

// checkKeepsAll returns ErrStoreCanForget if the store's config lets it drop messages.
func checkKeepsAll(config jetstream.StreamConfig) error {
	if config.MaxAge > 0 || config.MaxMsgsPerSubject > 0 || config.Discard != jetstream.DiscardNew {
		return ErrStoreCanForget
	}
	return nil
}
