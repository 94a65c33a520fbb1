package text

// cacheEntryBytes is about what an entry of a [Cache] takes, beside its text.
const cacheEntryBytes = 48

// A Cache remembers texts as strings, so that one which comes again needs no new string.
type Cache struct {
	known     map[string]string // from the bytes as written to their UTF-8
	byteCount int               // about how much memory known takes
	maxBytes  int
}

// NewCache returns a cache that starts again once it has about so many bytes, since a log may make up texts for ever.
func NewCache(maxBytes int) Cache { return Cache{known: map[string]string{}, maxBytes: maxBytes} }

// String returns a text as [ToUTF8] does. One that came before costs no allocation.
func (c *Cache) String(written []byte) string {
	if decoded, ok := c.known[string(written)]; ok {
		return decoded
	}
	if c.byteCount > c.maxBytes {
		clear(c.known)
		c.byteCount = 0
	}
	raw := string(written)
	decoded := ToUTF8(raw)
	c.known[raw] = decoded
	c.byteCount += len(raw) + cacheEntryBytes
	return decoded
}
