package dataflash_test

import (
	"strings"
	"testing"

	"github.com/tristl/tristl/stl/trace"
	"github.com/tristl/tristl/stl/trace/dataflash"
)

func TestNextNeedsAStartThatSucceeded(t *testing.T) {
	log := "\xA3\x95\x80\x80\x59" + strings.Repeat("\x00", 84) // This is one FMT message.

	source := dataflash.NewSource(strings.NewReader(log))
	if _, err := source.Next(); err == nil || !strings.Contains(err.Error(), "not started") {
		t.Errorf("before Start, Next gave the error %v", err)
	}

	source = dataflash.NewSource(strings.NewReader(log))
	_, refusal := source.Start(trace.Query{Key: "id"})
	if _, err := source.Next(); refusal == nil || err == nil || err.Error() != refusal.Error() {
		t.Errorf("Start gave the error %v, and then Next gave %v", refusal, err)
	}
}
