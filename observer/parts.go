package observer

import "reflect"

// A partList has every distinct observer inside a Combination, operands first.
type partList[S any] struct {
	parts []part[S]
	index map[Observer[S]]int
}

type part[S any] struct {
	observer Observer[S]
	operands []int // indices of earlier parts
	wanted   bool  // some undecided combination waits for it
	twin     int   // during CopyFrom, its index in the other's list
}

// listToExtend returns the longest list that ends with one of the operands, or
// a new one. Sharing it keeps the memory of a long fold linear.
func listToExtend[S any](operands []Observer[S]) *partList[S] {
	list := &partList[S]{index: map[Observer[S]]int{}}
	for _, o := range operands {
		if inner, ok := o.(*Combination[S]); ok && inner.size == len(inner.list.parts) && inner.size > len(list.parts) {
			list = inner.list
		}
	}
	return list
}

// add lists o, unless it is listed already, and returns its index.
func (l *partList[S]) add(o Observer[S]) int {
	// A value that == cannot compare has no identity, and would panic as a key.
	identifiable := reflect.ValueOf(o).Comparable()
	if identifiable {
		if i, ok := l.index[o]; ok {
			return i
		}
	}
	p := part[S]{observer: o}
	if inner, ok := o.(*Combination[S]); ok {
		for _, operand := range inner.operands {
			p.operands = append(p.operands, l.add(operand))
		}
	}
	if identifiable {
		l.index[o] = len(l.parts)
	}
	l.parts = append(l.parts, p)
	return len(l.parts) - 1
}

// markWanted marks the last part, and all that it still waits for.
func markWanted[S any](parts []part[S]) {
	last := len(parts) - 1
	for i := range parts {
		parts[i].wanted = i == last
	}
	for i := last; i >= 0; i-- {
		if p := parts[i]; p.wanted && p.observer.Verdict().IsUnknown() {
			for _, operand := range p.operands {
				parts[operand].wanted = true
			}
		}
	}
}
