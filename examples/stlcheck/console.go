package main

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"syscall"

	"github.com/tristl/tristl/observer/logcheck"
)

// A console is the standard streams.
type console struct {
	in       io.Reader
	out, err io.Writer
}

// say prints one line to standard error.
func (c console) say(text string) {
	fmt.Fprintln(c.err, "stlcheck:", logcheck.Printable(text))
}

// joinedType is the type that errors.Join returns. An error of fmt.Errorf may wrap
// several errors too, but it has words of its own, which must not be lost.
var joinedType = reflect.TypeOf(errors.Join(io.EOF))

// sayError prints an error, with a line for each if it is a join of several.
func (c console) sayError(err error) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok && reflect.TypeOf(err) == joinedType {
		for _, each := range joined.Unwrap() {
			c.sayError(each)
		}
		return
	}
	if errors.Is(err, syscall.EPIPE) {
		return // Whoever closed our output knows of it.
	}
	c.say(err.Error())
}
