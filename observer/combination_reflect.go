package observer

import (
	"errors"
	"fmt"
	"reflect"
)

// The signatures of Clone and CopyFrom mention the operand's own type, so no interface
// can describe them. A Combination therefore finds these methods by reflection.

// callClone calls the method Clone() T of an observer of type T.
//
// The result must be exactly T. A Clone that is promoted from an embedded observer
// returns another type, and using it would lose the struct around that observer.
func callClone[S any](o Observer[S]) (Observer[S], error) {
	method := reflect.ValueOf(o).MethodByName("Clone")
	if !hasSignature(method, reflect.TypeOf(o)) {
		return nil, missingMethodError(o, fmt.Sprintf("Clone() %T", o))
	}
	results := method.Call(nil)
	return results[0].Interface().(Observer[S]), nil
}

// callCopyFrom calls the method CopyFrom(T) error of a target of type T.
func callCopyFrom[S any](target, source Observer[S]) error {
	method := reflect.ValueOf(target).MethodByName("CopyFrom")
	if !hasSignature(method, reflect.TypeFor[error](), reflect.TypeOf(target)) {
		return missingMethodError(target, fmt.Sprintf("CopyFrom(%T) error", target))
	}
	results := method.Call([]reflect.Value{reflect.ValueOf(source)})
	if results[0].IsNil() {
		return nil
	}
	return results[0].Interface().(error)
}

// hasSignature reports whether a method exists, and has exactly this result and these parameters.
func hasSignature(method reflect.Value, result reflect.Type, parameters ...reflect.Type) bool {
	const variadic = false
	return method.IsValid() && method.Type() == reflect.FuncOf(parameters, []reflect.Type{result}, variadic)
}

func missingMethodError[S any](o Observer[S], method string) error {
	return fmt.Errorf("%w: the operand of type %T has no method %s", errors.ErrUnsupported, o, method)
}
