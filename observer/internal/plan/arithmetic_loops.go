package plan

import "math"

// These are the optional loops of the table of functions. Each first cuts its
// operands to the length of out, so that the compiler checks no index in the loop.

func negLoop(out, x, _ []float64) {
	x = x[:len(out)]
	for i := range out {
		out[i] = -x[i]
	}
}

func addLoop(out, x, y []float64) {
	x, y = x[:len(out)], y[:len(out)]
	for i := range out {
		out[i] = x[i] + y[i]
	}
}

func subLoop(out, x, y []float64) {
	x, y = x[:len(out)], y[:len(out)]
	for i := range out {
		out[i] = x[i] - y[i]
	}
}

func mulLoop(out, x, y []float64) {
	x, y = x[:len(out)], y[:len(out)]
	for i := range out {
		out[i] = x[i] * y[i]
	}
}

func divLoop(out, x, y []float64) {
	x, y = x[:len(out)], y[:len(out)]
	for i := range out {
		out[i] = x[i] / y[i]
	}
}

func absLoop(out, x, _ []float64) {
	x = x[:len(out)]
	for i := range out {
		out[i] = math.Abs(x[i])
	}
}

func sqrtLoop(out, x, _ []float64) {
	x = x[:len(out)]
	for i := range out {
		out[i] = math.Sqrt(x[i])
	}
}

func minLoop(out, x, y []float64) {
	x, y = x[:len(out)], y[:len(out)]
	for i := range out {
		out[i] = min(x[i], y[i])
	}
}

func maxLoop(out, x, y []float64) {
	x, y = x[:len(out)], y[:len(out)]
	for i := range out {
		out[i] = max(x[i], y[i])
	}
}
