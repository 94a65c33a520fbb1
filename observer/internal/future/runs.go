package future

// runEnd returns the last tick of the run of a verdict that goes through tick
// at, looking no further than the limit. If at has another verdict, that is at-1.
func (t *timeline) runEnd(at, limit int64, verdict word) int64 {
	k := wordOf(at)
	others := verdict &^ t.at(k).word & from(at)
	if others == 0 {
		if k = t.skipAhead(k+1, wordOf(limit), verdict); k > wordOf(limit) {
			return limit
		}
		others = verdict &^ t.at(k).word
	}
	return min(others.first(k)-1, limit)
}

// runStart is runEnd in a mirror.
func (t *timeline) runStart(at, limit int64, verdict word) int64 {
	k := wordOf(at)
	others := verdict &^ t.at(k).word & upTo(at)
	if others == 0 {
		if k = t.skipBehind(k-1, wordOf(limit), verdict); k < wordOf(limit) {
			return limit
		}
		others = verdict &^ t.at(k).word
	}
	return max(others.last(k)+1, limit)
}

// skipAhead returns the first word from k on that is not all one verdict, or
// any past the limit. Each shortcut that it takes, it joins to the next.
func (t *timeline) skipAhead(k, limit int64, verdict word) int64 {
	for last := new(slot); k <= limit && t.at(k).word == verdict; k += 1 + last.ahead {
		last.ahead += 1 + t.at(k).ahead
		last = t.at(k)
	}
	return k
}

func (t *timeline) skipBehind(k, limit int64, verdict word) int64 {
	for last := new(slot); k >= limit && t.at(k).word == verdict; k -= 1 + last.behind {
		last.behind += 1 + t.at(k).behind
		last = t.at(k)
	}
	return k
}
