// The predicates of VCMPPD. Each is false for a NaN.
#define GREATER  $0x1e
#define AT_MOST  $0x12
#define AT_LEAST $0x1d
#define LESS     $0x11
#define EQUAL    $0x00
#define UNEQUAL  $0x0c

// Comparing waits for memory, so x is prefetched so many bytes ahead. From twice
// as far, the samples leave the innermost cache again before they are compared.
#define AHEAD 12288
