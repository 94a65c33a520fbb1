package resample

// In a heap of samples, the one at index i leaves before its children, at 2i+1 and 2i+2.
// Package container/heap would allocate for each sample, since it passes them as interfaces.

// siftUp mends a heap in which only the last sample may be out of place.
func siftUp(heap []Sample) {
	for i := len(heap) - 1; i > 0; {
		parent := (i - 1) / 2
		if compareSamples(heap[parent], heap[i]) < 0 {
			return
		}
		heap[parent], heap[i] = heap[i], heap[parent]
		i = parent
	}
}

// siftDown mends a heap in which only the first sample may be out of place.
func siftDown(heap []Sample) {
	for i := 0; 2*i+1 < len(heap); {
		child := 2*i + 1
		if child+1 < len(heap) && compareSamples(heap[child+1], heap[child]) < 0 {
			child++
		}
		if compareSamples(heap[i], heap[child]) < 0 {
			return
		}
		heap[child], heap[i] = heap[i], heap[child]
		i = child
	}
}
