package ticks

// A Truth is the ticks at which a formula is known to hold, and known to fail.
// Its operators cost as much as it has ranges, however long those are.
type Truth struct{ Holds, Fails Set }

// Not returns the Truth of the negation.
func (t Truth) Not() Truth { return Truth{t.Fails, t.Holds} }

// And returns the Truth of the conjunction.
func (t Truth) And(u Truth) Truth { return Truth{t.Holds.Intersect(u.Holds), t.Fails.Union(u.Fails)} }

// Plus returns what either of the two knows.
func (t Truth) Plus(u Truth) Truth { return Truth{t.Holds.Union(u.Holds), t.Fails.Union(u.Fails)} }

// Within forgets all other ticks.
func (t Truth) Within(s Set) Truth { return Truth{t.Holds.Intersect(s), t.Fails.Intersect(s)} }

// Until returns the Truth of t until_excl goal.
func (t Truth) Until(window Range, goal Truth) Truth {
	// It fails where it cannot hold even if all that is unknown goes its way.
	return Truth{reaches(t.Holds, goal.Holds, window), reaches(t.Fails.Complement(), goal.Fails.Complement(), window).Complement()}
}

// Since returns the Truth of t since_excl goal, which is Until in a mirror. Nothing holds before tick 0.
func (t Truth) Since(window Range, goal Truth) Truth {
	goal.Fails = goal.Fails.Union(Of(All[0].From, -1))
	return t.mirror().Until(window, goal.mirror()).mirror()
}

func (t Truth) mirror() Truth { return Truth{t.Holds.Mirror(), t.Fails.Mirror()} }

// reaches returns the ticks from which a way leads to a goal in the window.
func reaches(way, goals Set, window Range) (starts Set) {
	for _, run := range way {
		for _, g := range goals.Tail(run.From) {
			if g.From > run.To+1 {
				break
			}
			starts = starts.Append(max(g.From-window.To, run.From), min(min(g.To, run.To+1)-window.From, run.To))
		}
	}
	if window.From == 0 {
		return starts.Union(goals)
	}
	return starts
}

// Window returns the bounds of an operator, cut to Forever.
func Window(a, b int64) Range { return Range{min(a, Forever), min(b, Forever)} }
