package main

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"syscall"
	"unicode"
)

// A console is the standard streams.
type console struct {
	in       io.Reader
	out, err io.Writer
}

// say prints one line to standard error.
func (c console) say(text string) {
	fmt.Fprintln(c.err, "stlcheck:", strings.Map(replaceControl, text))
}

// replaceControl replaces a character that can steer a terminal or break a line, since a message may quote a log.
func replaceControl(r rune) rune {
	if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
		return unicode.ReplacementChar
	}
	return r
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
