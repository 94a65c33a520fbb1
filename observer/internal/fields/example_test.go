package fields_test

import (
	"fmt"
	"reflect"
	"time"

	"github.com/tristl/tristl/observer/internal/fields"
)

func Example() {
	sample := struct {
		Day  time.Weekday
		Wait [1]time.Duration `stl:"wait"`
	}{time.Friday, [1]time.Duration{time.Minute}}
	found, err := fields.Of(reflect.TypeOf(sample))
	if err != nil {
		panic(err)
	}
	v := reflect.ValueOf(sample)
	fmt.Println(found[0].Name, found[0].Number(v), found[0].Text(v))
	fmt.Println(found[1].Name, found[1].Number(v))
	// Output:
	// Day 5 Friday
	// wait[0] 60
}
