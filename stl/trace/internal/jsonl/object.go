package jsonl

import "fmt"

// An ObjectWalker visits the values of JSON objects that come one by one, as the messages of a binary log do.
type ObjectWalker struct{ walker walker }

// NewObjectWalker returns a walker that calls visit for each string, number and word, as it is written.
// A path is spelled as in a.b.0. Both arguments are valid only during the call.
func NewObjectWalker(visit func(path, value []byte)) *ObjectWalker {
	visitPlain := func(path, value []byte) {
		if !isNested(value) {
			visit(path, value)
		}
	}
	return &ObjectWalker{walker: walker{visit: visitPlain}}
}

// Walk visits the values of one object. It overwrites the object's line ends with spaces.
func (o *ObjectWalker) Walk(object []byte) error {
	for i, c := range object {
		if c == '\n' || c == '\r' {
			object[i] = ' '
		}
	}
	if o.walker.walk(object) != nil {
		return fmt.Errorf("it is not one JSON object of at most %d levels: see its byte %d", maxDepth, o.walker.pos+1)
	}
	return nil
}

// Unquote returns the text of a string that an [ObjectWalker] has visited.
func Unquote(quoted []byte) []byte { return unquote(quoted) }
