//go:build unix

package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/jwt/v2"
	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nkeys"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// refusedThrice matches a log in which the servers have refused a worker more often than the client would bear.
const refusedThrice = `(?is)(authorization violation.*){3}`

// The worker has only the permissions that the README gives.
func TestPasswordIsWrongForAWhile(t *testing.T) {
	t.Parallel()
	users := func(password string) []*server.User {
		permissions := &server.Permissions{
			Publish:   &server.SubjectPermission{Allow: []string{"fleet.>", "$JS.API.>", "$JS.ACK.>"}},
			Subscribe: &server.SubjectPermission{Allow: []string{"_INBOX.>"}},
		}
		return []*server.User{
			{Username: "test", Password: "test"},
			{Username: "worker", Password: password, Permissions: permissions},
		}
	}
	s := startServer(t, func(o *server.Options) { o.Users = users("secret1") })
	f := dial(t, s.ClientURL(), nats.UserInfo("test", "test")).open(testOptions)
	passwordFlag := fileFlag(t, "password-file", "secret1\n")
	w := f.startWorker("-user=worker", passwordFlag)
	f.play(0, 30, troubledTrucks)

	s.stop()
	s.options.Users = users("secret2")
	s.start()
	w.awaitLog(refusedThrice)
	require.NoError(t, os.WriteFile(strings.TrimPrefix(passwordFlag, "-password-file="), []byte("secret2\n"), 0o600))
	f.play(30, 60, troubledTrucks)
	assert.Equal(t, expectedAlarms(t, 60, troubledTrucks), alarmLines(f.alarms()))
	assert.NotContains(t, w.log(), "Permissions Violation")

	f.launch(os.Args[0], []string{"FLEET_USER=worker", "FLEET_PASSWORD=secret2"}).awaitStart()
}

func TestTokenFromAFileOrTheEnvironment(t *testing.T) {
	t.Parallel()
	s := startServer(t, func(o *server.Options) { o.Authorization = "secret" })
	f := dial(t, s.ClientURL(), nats.Token("secret"))
	f.startWorker(fileFlag(t, "token-file", "secret\n"))
	f.launch(os.Args[0], []string{"FLEET_TOKEN=secret"}).awaitStart()
	log, err := f.runToEnd()
	require.Error(t, err)
	assert.Contains(t, log, "Authorization Violation")
}

func TestJWTExpiresAndIsRenewed(t *testing.T) {
	t.Parallel()
	newKey := func(create func() (nkeys.KeyPair, error)) (nkeys.KeyPair, string) {
		pair, err := create()
		require.NoError(t, err)
		public, err := pair.PublicKey()
		require.NoError(t, err)
		return pair, public
	}
	sign := func(claims jwt.Claims, by nkeys.KeyPair) string {
		token, err := claims.Encode(by)
		require.NoError(t, err)
		return token
	}
	operator, operatorID := newKey(nkeys.CreateOperator)
	account, accountID := newKey(nkeys.CreateAccount)
	_, systemID := newKey(nkeys.CreateAccount)
	accountClaims := jwt.NewAccountClaims(accountID)
	accountClaims.Limits.JetStreamLimits = jwt.JetStreamLimits{DiskStorage: -1, MemoryStorage: -1, Streams: -1, Consumer: -1}
	resolver := &server.MemAccResolver{}
	require.NoError(t, resolver.Store(accountID, sign(accountClaims, operator)))
	require.NoError(t, resolver.Store(systemID, sign(jwt.NewAccountClaims(systemID), operator)))
	s := startServer(t, func(o *server.Options) {
		o.TrustedKeys = []string{operatorID}
		o.AccountResolver = resolver
		o.SystemAccount = systemID
	})
	writeCreds := func(path string, life time.Duration) {
		user, userID := newKey(nkeys.CreateUser)
		claims := jwt.NewUserClaims(userID)
		claims.Expires = time.Now().Add(life).Unix()
		seed, err := user.Seed()
		require.NoError(t, err)
		creds, err := jwt.FormatUserConfig(sign(claims, account), seed)
		require.NoError(t, err)
		require.NoError(t, os.WriteFile(path+".new", creds, 0o600))
		require.NoError(t, os.Rename(path+".new", path))
	}
	ownCreds := filepath.Join(t.TempDir(), "test.creds")
	workerCreds := filepath.Join(t.TempDir(), "worker.creds")
	writeCreds(ownCreds, time.Hour)
	writeCreds(workerCreds, time.Hour)
	f := dial(t, s.ClientURL(), nats.UserCredentials(ownCreds)).open(testOptions)
	w := f.startWorker("-creds", workerCreds)
	f.play(0, 30, troubledTrucks)

	// The worker gets a short-lived JWT only now, so that a slow start cannot outlast it.
	writeCreds(workerCreds, 4*time.Second)
	s.stop()
	s.start()
	w.awaitLog(refusedThrice)
	writeCreds(workerCreds, time.Hour)
	f.play(30, 60, troubledTrucks)
	assert.Equal(t, expectedAlarms(t, 60, troubledTrucks), alarmLines(f.alarms()))
}
