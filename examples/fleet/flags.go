package main

import (
	"cmp"
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/tristl/tristl/examples/fleet/internal/broker"
	"github.com/tristl/tristl/examples/fleet/internal/message"
	"github.com/tristl/tristl/examples/fleet/internal/partition"
	"github.com/tristl/tristl/examples/fleet/internal/worker"
)

//go:embed fleet.stl
var truckSpec string

// A config is what the command line says.
type config struct {
	login          login
	broker         broker.Options
	worker         worker.Options
	metricsAddress string

	specFile string
	settings partition.Settings // The worker's proposal is made from these.

	expect, retire string
	command        message.Command // This is made from those. Its Device is "" if neither is given.
	key            string
}

func parseFlags(args []string) (config, error) {
	var c config
	flags := c.flagSet()
	if err := flags.Parse(args); err != nil {
		return c, err
	}
	if flags.NArg() > 0 {
		return c, fmt.Errorf("unexpected argument %q: a spec goes after -spec", flags.Arg(0))
	}
	if err := checkDevicesAreNamed(flags); err != nil {
		return c, err
	}
	if err := c.check(); err != nil {
		return c, err
	}

	c.command = message.Command{Device: c.expect, Action: message.Expect}
	if c.retire != "" {
		c.command = message.Command{Device: c.retire, Action: message.Retire}
	}
	c.key = cmp.Or(c.key, message.KeyOf(c.command.Device))
	if c.login.url == "" { // The simulation tells the time itself.
		c.worker.Clock = false
	}
	err := c.makeProposal(flags)
	return c, err
}

func (c *config) flagSet() *flag.FlagSet {
	f := flag.NewFlagSet("fleet", flag.ContinueOnError)
	f.StringVar(&c.login.url, "nats", "", "be a worker on the servers at this `URL`, or several with commas")
	f.StringVar(&c.login.user, "user", "", "the `name` to log in with (default: $FLEET_USER)")
	f.StringVar(&c.login.passwordFile, "password-file", "", "the `file` of its password (default: $FLEET_PASSWORD)")
	f.StringVar(&c.login.tokenFile, "token-file", "", "the `file` of a token to log in with (default: $FLEET_TOKEN)")
	f.StringVar(&c.login.credsFile, "creds", "", "a NATS credentials `file`")
	f.StringVar(&c.login.caFile, "tlsca", "", "the `file` of the authority that signed the servers' certificates")
	f.StringVar(&c.login.certFile, "tlscert", "", "the `file` of this worker's certificate")
	f.StringVar(&c.login.keyFile, "tlskey", "", "the `file` of its key")

	f.IntVar(&c.broker.Partitions, "partitions", 8, "how many partitions a new fleet has")
	f.IntVar(&c.broker.Replicas, "replicas", 1, "how many servers keep a new fleet's streams: 3 on a cluster")
	f.DurationVar(&c.broker.Lease, "lease", 3*time.Second,
		"how long a new fleet's worker may be silent before its partitions move")

	f.StringVar(&c.specFile, "spec", "", "the spec `file` (default: the fleet's spec, or the trucks of fleet.stl)")
	f.DurationVar(&c.settings.Lateness, "lateness", 10*time.Second,
		"how long to wait for a sample before its tick is judged")
	f.DurationVar(&c.settings.Grace, "grace", 30*time.Second, "how long to wait for buffered samples after an outage")
	f.IntVar(&c.settings.MaxDevices, "max-devices", 50_000, "the most devices in one partition")

	f.StringVar(&c.metricsAddress, "metrics", "", "serve /metrics and /healthz at this `address`")
	f.DurationVar(&c.worker.Stall, "stall", 30*time.Second,
		"how long a partition may make no progress before /healthz fails")
	f.DurationVar(&c.worker.Turn, "turn", 30*time.Second,
		"how long a worker keeps a partition before it saves it and hands it on")
	f.BoolVar(&c.worker.Clock, "clock", true, "publish the time each second; turn it off to feed in a recording")
	f.BoolVar(&c.worker.Afresh, "afresh", false, "drop saved state that cannot be used, as after a change of period")

	f.BoolVar(&c.worker.Proposal.Insist, "apply", false,
		"make the given -spec, -lateness, -grace and -max-devices the fleet's, and exit")
	f.StringVar(&c.expect, "expect", "", "have the fleet watch this `device` even if it never reports, and exit")
	f.StringVar(&c.retire, "retire", "", "have the fleet stop watching this `device`, and exit")
	f.StringVar(&c.key, "key", "", "the `KEY` under which that device publishes (default: a hash of its name)")
	return f
}

// checkDevicesAreNamed refuses an empty name after -expect or -retire. With none, the command would start a worker.
func checkDevicesAreNamed(flags *flag.FlagSet) error {
	var err error
	flags.Visit(func(given *flag.Flag) {
		if (given.Name == "expect" || given.Name == "retire") && given.Value.String() == "" {
			err = fmt.Errorf("-%s needs the name of a device", given.Name)
		}
	})
	return err
}

// check refuses values that are out of range, and flags that do not go together.
func (c *config) check() error {
	taskCount := 0
	for _, given := range []bool{c.worker.Proposal.Insist, c.expect != "", c.retire != ""} {
		if given {
			taskCount++
		}
	}
	switch {
	case min(c.broker.Partitions, c.broker.Replicas, c.settings.MaxDevices) < 1:
		return errors.New("-partitions, -replicas and -max-devices must be at least 1")
	case min(c.broker.Lease, c.worker.Turn) < 100*time.Millisecond:
		return errors.New("-lease and -turn must be at least 100ms")
	case c.worker.Stall < 2*time.Second:
		return errors.New("-stall must be at least 2s, since progress is read once a second")
	case c.settings.Grace < 0:
		return errors.New("-grace cannot be below 0")
	case c.specFile != "" && c.login.url == "":
		return errors.New("-spec needs -nats: the simulation has only trucks")
	case taskCount > 0 && c.login.url == "":
		return errors.New("-apply, -expect and -retire need -nats")
	case taskCount > 1:
		return errors.New("give only one of -apply, -expect and -retire")
	case c.key != "" && c.expect == "" && c.retire == "":
		return errors.New("-key needs -expect or -retire")
	case strings.ContainsAny(c.key, ".*> \t\r\n"):
		return errors.New("-key must be one token of a subject, with no dot, wildcard or space")
	default:
		return nil
	}
}

// makeProposal reads the spec, and notes which settings were given. The others stay as the fleet has them.
func (c *config) makeProposal(flags *flag.FlagSet) error {
	proposal := &c.worker.Proposal
	settings := c.settings
	settings.SpecText = truckSpec
	if c.specFile != "" {
		text, err := os.ReadFile(c.specFile)
		if err != nil {
			return err
		}
		// The spec is stored as JSON, which has only UTF-8.
		settings.SpecText = strings.ToValidUTF8(string(text), "\uFFFD")
		proposal.SpecText = &settings.SpecText
	}
	if _, err := partition.NewRules(settings); err != nil {
		return fmt.Errorf("%s: %w", cmp.Or(c.specFile, "fleet.stl"), err)
	}
	proposal.Defaults = settings
	flags.Visit(func(given *flag.Flag) {
		switch given.Name {
		case "lateness":
			proposal.Lateness = &settings.Lateness
		case "grace":
			proposal.Grace = &settings.Grace
		case "max-devices":
			proposal.MaxDevices = &settings.MaxDevices
		}
	})
	return nil
}
