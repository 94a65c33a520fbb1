package offline

// Stretch lets a test make a trace that is longer than one.
const Stretch = stretch
