package mcap

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/internal/binlog"
	"github.com/tristl/tristl/stl/trace/internal/jsonl"
	"github.com/tristl/tristl/stl/trace/internal/message"
	"github.com/tristl/tristl/stl/trace/internal/typed"
)

// maxKeyBytes is the longest path that is listed. Any path can be asked for.
const maxKeyBytes = 256

// A jsonReader is the [messageReader] for JSON. It goes by the messages, and needs no schema.
type jsonReader struct {
	topics  *topics
	channel *channel
	walker  *jsonl.ObjectWalker

	keys   map[string]*jsonKey // by path
	wanted []*jsonKey
	found  []*jsonKey // in the order in which messages first had them
}

// A jsonKey is a path that is wanted, or that a message has had, or both.
type jsonKey struct {
	path    string
	signals []int
	isFound bool

	value      []byte // in the current message, as it is written
	valueCount int    // how often the current message has it
}

func newJSONReader(t *topics, c *channel) *jsonReader {
	r := &jsonReader{topics: t, channel: c, keys: map[string]*jsonKey{}}
	r.walker = jsonl.NewObjectWalker(r.visit)
	return r
}

func (r *jsonReader) want(signal int, path string) error {
	key := r.keys[path]
	if key == nil {
		key = &jsonKey{path: path}
		r.keys[path] = key
		r.wanted = append(r.wanted, key)
	}
	key.signals = append(key.signals, signal)
	r.channel.isRead = true
	return nil
}

// visit is called by the walker for each value in a message. It remembers the path, and the value if it is wanted.
func (r *jsonReader) visit(path, value []byte) {
	if bytes.IndexByte(path, '[') >= 0 { // A key may itself be spelled with an index.
		path = []byte(typed.Dotted(string(path)))
	}
	key := r.keys[string(path)]
	if key == nil {
		if r.topics.keyCount >= binlog.MaxNames || len(path) > maxKeyBytes {
			return
		}
		r.topics.keyCount++
		key = &jsonKey{path: string(path)}
		r.keys[key.path] = key
	}
	if !key.isFound {
		key.isFound = true
		r.found = append(r.found, key)
	}
	if len(key.signals) > 0 {
		key.value = value
		key.valueCount++
	}
}

func (r *jsonReader) read(data []byte) error {
	for _, key := range r.wanted {
		key.valueCount = 0
	}
	if err := r.walker.Walk(data); err != nil {
		return err
	}
	for _, key := range r.wanted {
		for _, signal := range key.signals {
			if err := r.addSample(signal, key); err != nil {
				return err
			}
		}
	}
	return nil
}

// addSample adds what the current message says of a signal. A key that earlier messages had, and
// this one lacks, is missing: its old value must not stand in for it.
func (r *jsonReader) addSample(signal int, key *jsonKey) error {
	wanted := r.topics.signals[signal]
	switch {
	case key.valueCount > 1:
		return fmt.Errorf("it has the key %s twice", message.Quote(key.path))
	case key.valueCount == 0 && (!key.isFound || wanted.Sparse):
		return nil
	case key.valueCount == 0:
		return r.topics.addSample(signal, typed.Value{})
	}
	if err := r.topics.noteFoundIn(signal, r.channel); err != nil {
		return err
	}
	value, err := jsonValue(key.value, wanted.As)
	if err != nil {
		return err
	}
	return r.topics.addSample(signal, value)
}

// jsonValue reads a string, a number, true, false or null. A number that is used as text stays as it is written.
func jsonValue(written []byte, use trace.Use) (typed.Value, error) {
	switch {
	case written[0] == '"':
		return typed.Value{Kind: typed.Text, Text: jsonl.Unquote(written)}, nil
	case string(written) == "null":
		return typed.Value{}, nil
	case string(written) == "true":
		return typed.Value{Kind: typed.Bool, Int: 1}, nil
	case string(written) == "false":
		return typed.Value{Kind: typed.Bool}, nil
	}
	number, err := strconv.ParseFloat(string(written), 64)
	switch {
	case err != nil:
		return typed.Value{}, fmt.Errorf("%s is not a number that a float64 holds", message.Quote(written))
	case use == trace.AsText:
		return typed.Value{Kind: typed.Text, Text: written}, nil
	case binlog.IsTooLargeToBeExact(number) && !bytes.ContainsAny(written, ".eE"):
		// The sampler warns of an integer that is too large to be exact, but not of a float.
		return typed.Value{Kind: typed.Large, Float: number, Text: written}, nil
	}
	return typed.Value{Kind: typed.Float, Float: number}, nil
}

func (r *jsonReader) has(path string) bool {
	key := r.keys[path]
	return key != nil && key.isFound
}

func (r *jsonReader) appendNames(names []string) []string {
	isUnlistedItem := func(part string) bool {
		index, ok := typed.Index(part)
		return ok && index >= typed.MaxListedItems
	}
	for _, key := range r.found {
		if len(names) < binlog.MaxNames && !slices.ContainsFunc(strings.Split(key.path, ".")[1:], isUnlistedItem) {
			names = append(names, r.channel.prefix+"."+typed.Bracketed(key.path))
		}
	}
	return names
}
