package main

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/tristl/tristl/stl"
)

func TestTheFlightSpecsParseWithNoWarning(t *testing.T) {
	for _, name := range []string{"px4.stl", "ardupilot.stl"} {
		spec, err := stl.ParseSpec(readFile(t, name))
		require.NoError(t, err, name)
		assert.Empty(t, spec.Warnings, name)
	}
}

func TestTheFlightSpecsOnRealFlights(t *testing.T) {
	shared := os.Getenv("TRISTL_SHARED")
	if shared == "" {
		t.Skip("TRISTL_SHARED is not set")
	}
	const period = 0.01 // It is that of both specs, in seconds.
	flights := []struct {
		spec, log string
		flags     []string
		start     float64            // It is the time since boot of the first sample that the spec reads.
		faults    map[string]float64 // It has the time of the first violation of each requirement that has one.
	}{
		{
			spec: "px4.stl", log: "ekf_failure.ulg", start: 46.84,
			faults: map[string]float64{
				"estimator_sound":   74.34,
				"gps_not_jammed":    88.07,
				"upright":           114.69,
				"velocity_estimate": 117.35,
				"position_estimate": 117.94,
			},
		},
		{
			// The first bank of outputs is 0 all through this log, so it fails once the vehicle is known to be armed.
			spec: "px4.stl", log: "motor_failure.ulg", start: 5080.50,
			faults: map[string]float64{
				"motor_driven[0]": 5081.57,
				"motor_driven[1]": 5081.57,
				"motor_driven[2]": 5081.57,
				"motor_driven[3]": 5081.57,
			},
		},
		// Its motors are in the second bank, and run until it has landed. Only if the banks are
		// read as one series does an output seem to fall to 0, at 5081.8 s.
		{spec: "px4.stl", log: "motor_failure.ulg", flags: []string{"-const", "motor_bank=1"}},
		{spec: "px4.stl", log: "small.ulg"},
		{
			spec: "ardupilot.stl", log: "copter.bin", start: 417.58,
			faults: map[string]float64{"vibration_peak": 444.40, "little_clipping": 444.48, "gps_fix": 448.40},
		},
	}
	for _, flight := range flights {
		t.Run(flight.log, func(t *testing.T) {
			log := filepath.Join(shared, "data/logs", flight.log)
			got := stlcheck("", append(flight.flags, "-json", flight.spec, log)...)
			require.Empty(t, got.json(t).Error)
			faults := map[string]float64{}
			for _, r := range got.json(t).Requirements {
				if r.First != nil {
					faults[r.Name] = flight.start + float64(r.First.Tick)*period
				}
			}
			require.Len(t, faults, len(flight.faults), faults)
			for name, at := range flight.faults {
				assert.InDelta(t, at, faults[name], 2*period, name)
			}
		})
	}
}
