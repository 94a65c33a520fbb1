package main

import (
	"context"
	"fmt"
	"log/slog"
	"os"
)

// The worker restarts at 06:00:30, while the door of truck 250 is open and truck 777 is silent.
func Example() {
	if err := run(context.Background(), nil, os.Stdout, slog.New(slog.DiscardHandler)); err != nil {
		fmt.Println(err)
	}
	// Output:
	// 06:00:21  truck-042  stays_cold  broken at 06:00:21
	// 06:00:33  truck-777  reports     broken at 06:00:33
	// 06:00:35  truck-250  door_shuts  broken at 06:00:15
	// 06:00:45  truck-613  stays_cold  broken at 06:00:45
}
