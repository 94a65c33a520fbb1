package main

import (
	"cmp"
	"errors"
	"log/slog"
	"os"
	"strings"

	"github.com/nats-io/nats.go"
)

// A login says where the servers are, and how to prove who this worker is.
// Its files are read at each attempt to connect, so a secret can be replaced while the worker runs.
type login struct {
	url          string
	user         string
	passwordFile string
	tokenFile    string
	credsFile    string
	caFile       string
	certFile     string
	keyFile      string
}

// connect returns a connection that, once it is made, never stops trying to connect again.
func connect(l login, log *slog.Logger) (*nats.Conn, error) {
	options, err := l.options(log)
	if err != nil {
		return nil, err
	}
	options = append(options,
		nats.Name("fleet"),
		nats.MaxReconnects(-1),
		nats.IgnoreAuthErrorAbort(), // Otherwise the client gives up for good when it is refused twice.
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { log.Warn("NATS objects", "error", err) }),
		nats.ReconnectHandler(func(*nats.Conn) { log.Info("connected again") }),
	)
	return nats.Connect(l.url, options...)
}

func (l login) options(log *slog.Logger) ([]nats.Option, error) {
	var options []nats.Option
	user := cmp.Or(l.user, os.Getenv("FLEET_USER"))
	password, err := secretFrom(l.passwordFile, "FLEET_PASSWORD", log)
	if err != nil {
		return nil, err
	}
	if password != nil {
		if user == "" {
			return nil, errors.New("a password needs -user or FLEET_USER")
		}
		options = append(options, nats.UserInfoHandler(func() (string, string) { return user, password() }))
	}
	token, err := secretFrom(l.tokenFile, "FLEET_TOKEN", log)
	if err != nil {
		return nil, err
	}
	if token != nil {
		options = append(options, nats.TokenHandler(token))
	}
	if l.credsFile != "" {
		options = append(options, nats.UserCredentials(l.credsFile))
	}
	if l.caFile != "" {
		options = append(options, nats.RootCAs(l.caFile))
	}
	if l.certFile != "" || l.keyFile != "" {
		options = append(options, nats.ClientCert(l.certFile, l.keyFile))
	}
	return options, nil
}

// secretFrom returns a function that reads a secret from a file, or else
// from a variable of the environment. The function is nil if there is neither.
func secretFrom(file, variable string, log *slog.Logger) (func() string, error) {
	if file == "" {
		secret := os.Getenv(variable)
		if secret == "" {
			return nil, nil
		}
		return func() string { return secret }, nil
	}
	if _, err := os.ReadFile(file); err != nil {
		return nil, err
	}
	return func() string {
		text, err := os.ReadFile(file)
		if err != nil {
			log.Warn("cannot read the login's file", "error", err)
		}
		return strings.TrimRight(string(text), "\r\n")
	}, nil
}
