// Driver calls each function of package machine on random arguments, and prints
// in SMT-LIB what it saw: a term on each line that starts with "(=" or "(not",
// and on the others what those terms need. Its argument is Integers or Bits.
package main

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"strings"

	"github.com/tristl/tristl/observer/internal/machine"
)

var random = rand.New(rand.NewPCG(1, 1))

func main() {
	for _, name := range slices.Sorted(maps.Keys(machine.Functions)) {
		if !slices.Contains(os.Args[2:], name) {
			continue
		}
		f := reflect.ValueOf(machine.Functions[name])
		for range 60 {
			var arguments []reflect.Value
			for i := range f.Type().NumIn() {
				arguments = append(arguments, fill(reflect.New(f.Type().In(i)).Elem()))
			}
			call(name, f, arguments)
		}
	}
}

func call(name string, f reflect.Value, arguments []reflect.Value) {
	defer func() {
		if recover() != nil { // a negative shift
			fmt.Printf("(not %s)\n", apply(name+".safe", arguments))
		}
	}()
	results := f.Call(arguments)
	result := apply(name+".results", results)
	if len(results) == 1 {
		result = term(results[0])
	}
	fmt.Printf("(= %s %s)\n", apply(name, arguments), result)
}

// fill favours the numbers near 0 and near the limits, and verdicts.
func fill(v reflect.Value) reflect.Value {
	switch {
	case v.Kind() == reflect.Bool:
		v.SetBool(random.IntN(2) == 0)
	case v.Kind() == reflect.Struct:
		for i := range v.NumField() {
			fill(v.Field(i))
		}
	case v.Kind() == reflect.Pointer:
		v.Set(fill(reflect.New(v.Type().Elem()).Elem()).Addr())
	case v.Kind() == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 2, 2))
		fill(v.Index(0))
		fill(v.Index(1))
	default:
		near, sign := random.Uint64N(3), uint64(1)<<(v.Type().Bits()-1)
		choices := []uint64{near, near, near, random.Uint64N(70), -near, sign - 1 - near, sign + near, random.Uint64()}
		if v.Type().String() == "kleene.Value" {
			choices = append(choices, 0, 0, 1, 1, 1, 2, 2, 2)
		}
		v.Set(reflect.ValueOf(choices[random.IntN(len(choices))]).Convert(v.Type()))
	}
	return v
}

var pointers int

func term(v reflect.Value) string {
	switch {
	case v.Kind() == reflect.Struct:
		var fields []reflect.Value
		for i := range v.NumField() {
			fields = append(fields, v.Field(i))
		}
		return apply(v.Type().String(), fields)
	case v.Kind() == reflect.Pointer:
		target := term(v.Elem())
		pointers++
		fmt.Printf("(declare-const p%d %s) (assert (= (%[2]s p%[1]d) %[3]s))\n", pointers, v.Type(), target)
		return fmt.Sprint("p", pointers)
	case v.Kind() == reflect.Slice:
		return fmt.Sprintf("(store ((as const (Array Int Int)) %s) 1 %s)", term(v.Index(0)), term(v.Index(1)))
	case v.Kind() == reflect.Bool:
		return fmt.Sprint(v.Bool())
	case os.Args[1] == "Bits" && v.CanInt():
		return fmt.Sprintf("(_ bv%d %d)", uint64(v.Int())<<(64-v.Type().Bits())>>(64-v.Type().Bits()), v.Type().Bits())
	case os.Args[1] == "Bits":
		return fmt.Sprintf("(_ bv%d %d)", v.Uint(), v.Type().Bits())
	case v.CanInt() && v.Int() < 0:
		return fmt.Sprintf("(- %d)", -uint64(v.Int()))
	case v.CanInt():
		return fmt.Sprint(v.Int())
	default:
		return fmt.Sprint(v.Uint())
	}
}

func apply(function string, arguments []reflect.Value) string {
	terms := []string{function}
	for _, argument := range arguments {
		terms = append(terms, term(argument))
	}
	if len(terms) == 1 {
		return function
	}
	return "(" + strings.Join(terms, " ") + ")"
}
