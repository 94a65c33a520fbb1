package explain

import (
	"github.com/tristl/tristl/observer/internal/saved"
)

// Save writes the newest rows and changes, and then those set aside for each formula.
func (h *History) Save(to *saved.Writer) {
	h.eachBook(func(b *book) {
		to.Int(h.counts[b.rows.id] - h.oldest(b.rows, b.rows.size))
		for n := h.oldest(b.rows, b.rows.size); n < h.counts[b.rows.id]; n++ {
			to.Int(h.stamp(b.rows, n))
			for _, x := range h.valuesOf(b, b.rows.index(n)) {
				to.Float(x)
			}
			for _, text := range h.textsOf(b, b.rows.index(n)) {
				to.Text(text)
			}
		}
		for _, log := range b.logs {
			to.Int(h.counts[log.id] - h.oldest(log, log.size))
			for n := h.oldest(log, log.size); n < h.counts[log.id]; n++ {
				to.Int(h.stamp(log, n))
			}
		}
	})
}

// Load reads what Save wrote after so many ticks, into an empty History. It keeps what it has room for.
func (h *History) Load(from *saved.Reader, ticks int64) {
	h.eachBook(func(b *book) {
		tick := int64(0)
		for range from.Count() {
			tick = from.Int(tick, ticks)
			i := h.push(b.rows, tick)
			for column := range b.columns {
				h.valuesOf(b, i)[column] = from.Float()
			}
			for column := range b.textColumns {
				h.textsOf(b, i)[column] = from.Text()
			}
		}
		for _, log := range b.logs {
			stamp := int64(0)
			for range from.Count() {
				stamp = from.Int(stamp>>findingBits<<findingBits, (ticks+1)<<findingBits-1)
				h.push(log, stamp)
			}
		}
	})
}

func (h *History) eachBook(visit func(*book)) {
	visit(&h.program.live)
	for i := range h.program.kept {
		visit(&h.program.kept[i])
	}
}
