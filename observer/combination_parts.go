package observer

import "reflect"

// A partList flattens the tree of a Combination. It lists each distinct observer once,
// after that observer's operands, so one pass over the list steps each exactly once.
type partList[S any] struct {
	parts   []part[S]
	indexOf map[Observer[S]]int
}

// A part is one observer in a partList.
type part[S any] struct {
	observer Observer[S]
	operands []int // If the observer is a Combination, these are the indices of its operands.

	// These two are working space, kept here so that Step and CopyFrom need not allocate.
	needed      bool // The current Step must give this part the sample.
	counterpart int  // During CopyFrom, this is the index of the part to copy from, in the other list.
}

func newPartList[S any]() *partList[S] {
	return &partList[S]{indexOf: map[Observer[S]]int{}}
}

// listToExtend returns the list to which a new Combination of these operands should add itself.
// That is the longest list that ends with one of the operands, or else a new list.
//
// Without this sharing, a loop such as c = And(c, next) would take memory quadratic in its length.
func listToExtend[S any](operands []Observer[S]) *partList[S] {
	longest := newPartList[S]()
	for _, operand := range operands {
		inner, ok := operand.(*Combination[S])
		if !ok {
			continue
		}
		endsItsList := inner.partCount == len(inner.list.parts)
		if endsItsList && inner.partCount > len(longest.parts) {
			longest = inner.list
		}
	}
	return longest
}

// add lists the observers inside o and then o, except those that are already listed. It returns the index of o.
func (l *partList[S]) add(o Observer[S]) int {
	// A value that == cannot compare would panic as a map key. Each occurrence of one counts as distinct.
	hasIdentity := reflect.ValueOf(o).Comparable()
	if hasIdentity {
		if index, ok := l.indexOf[o]; ok {
			return index
		}
	}
	p := part[S]{observer: o}
	if inner, ok := o.(*Combination[S]); ok {
		for _, operand := range inner.operands {
			p.operands = append(p.operands, l.add(operand))
		}
	}
	index := len(l.parts)
	l.parts = append(l.parts, p)
	if hasIdentity {
		l.indexOf[o] = index
	}
	return index
}

// markNeeded marks the parts that the next step must visit. They are the outermost
// combination, which is last, and the operands of each marked part that is still undecided.
func markNeeded[S any](parts []part[S]) {
	last := len(parts) - 1
	for i := range parts {
		parts[i].needed = i == last
	}
	for i := last; i >= 0; i-- {
		p := &parts[i]
		if p.needed && p.observer.Verdict().IsUnknown() {
			for _, operand := range p.operands {
				parts[operand].needed = true
			}
		}
	}
}
