package robustness

import "github.com/tristl/tristl/observer/internal/memory"

// A blockProgram is a [Pipeline] arranged to take a block of ticks at a time. It is a list of instructions,
// which read and write a few columns. It never changes, so runs can share it.
type blockProgram struct {
	pipeline     *Pipeline
	instructions []instruction // each after those that it reads
	ofOperator   []int         // for each operator of the pipeline, the index of its instruction

	blockLimits

	// These say what a blockState has, and how it starts.
	columns   int
	cells     int64
	histories []history
	carried   []Range
}

// An instruction computes an atom or an operator for a block, or marks where an output is ready.
type instruction struct {
	kind        operatorKind
	eachRow     bool  // It has a margin for each row of a block, and not for each tick.
	left, right input // An instruction with one input has it on the right.
	out         int   // the column that it writes

	atoms     [2]*atom // for a compareInstruction, the atom that gives each end
	output    int      // for an outputInstruction, the index of the output
	firstStep int64    // for a maskOperator
	inputSpan int64    // for a windowOperator
	from, to  int      // its range of the histories
}

// An input is the index of a column, and whether to negate it.
type input struct {
	column  int
	negated bool
}

// inputs returns those of left and right that an instruction reads.
func (in *instruction) inputs() []*input {
	switch in.kind {
	case compareInstruction, trueInstruction:
		return nil
	case maskOperator, delayOperator, windowOperator, outputInstruction:
		return []*input{&in.right}
	case andOperator, sinceOperator, boundedSinceOperator, untilOperator:
		return []*input{&in.left, &in.right}
	default:
		panic(in.kind.unhandled())
	}
}

// bytes returns the memory that all runs share, with that of the pipeline.
func (p *blockProgram) bytes() int64 {
	return p.pipeline.Bytes() + memory.Of[instruction](cap(p.instructions)) + memory.Of[int](len(p.ofOperator)) +
		memory.Of[history](cap(p.histories)) + memory.Of[Range](cap(p.carried))
}

// A blockBuilder makes a blockProgram from a complete Pipeline.
// Until finish, each instruction has a column of its own, whose index is that of the instruction.
type blockBuilder struct {
	program    *blockProgram
	atomOf     map[int]*atom // by the place of its wire's lo
	operatorOf map[int]int   // the index of each, likewise
	added      map[blockKey]int
	outputs    int // how many have been added
}

type blockKey struct {
	wire    wire // It is not negated.
	eachRow bool
}

func newBlockBuilder(p *Pipeline, limits blockLimits) *blockBuilder {
	b := &blockBuilder{
		program: &blockProgram{
			pipeline: p, ofOperator: make([]int, len(p.operators)), blockLimits: limits,
		},
		atomOf:     map[int]*atom{},
		operatorOf: map[int]int{},
		added:      map[blockKey]int{},
	}
	for i, a := range p.atoms {
		b.atomOf[a.out.lo] = &p.atoms[i]
	}
	for i, op := range p.operators {
		b.operatorOf[op.out.lo] = i
	}
	return b
}

// addOutput adds what a wire needs, and then an outputInstruction. It returns how many instructions there are then.
// With eachRow, the wire must depend on no other tick.
func (b *blockBuilder) addOutput(w wire, eachRow bool) int {
	b.add(instruction{kind: outputInstruction, eachRow: eachRow, right: b.input(w, eachRow), output: b.outputs})
	b.outputs++
	return len(b.program.instructions)
}

// input returns the input that has the margins of a wire, and adds its instructions if they are new.
func (b *blockBuilder) input(w wire, eachRow bool) input {
	if w.isNegated() {
		return input{column: b.input(w.not(), eachRow).column, negated: true}
	}
	key := blockKey{wire: w, eachRow: eachRow}
	index, ok := b.added[key]
	if !ok {
		index = b.addWire(w, eachRow)
		b.added[key] = index
	}
	return input{column: index}
}

func (b *blockBuilder) addWire(w wire, eachRow bool) int {
	if w == b.program.pipeline.trueWire {
		return b.add(instruction{kind: trueInstruction, eachRow: eachRow})
	}
	if index, ok := b.operatorOf[w.lo]; ok {
		return b.addOperator(index, eachRow)
	}
	// The wire of a comparison of ranges takes each end from another atom.
	atoms := [2]*atom{lower: b.atomOf[w.lo], upper: b.atomOf[w.negHi-1]}
	return b.add(instruction{kind: compareInstruction, eachRow: eachRow, atoms: atoms})
}

func (b *blockBuilder) addOperator(index int, eachRow bool) int {
	p := b.program
	op := &p.pipeline.operators[index]
	in := instruction{kind: op.kind, eachRow: eachRow, firstStep: op.firstStep, inputSpan: op.inputSpan}
	if len(in.inputs()) == 2 {
		in.left = b.input(op.left, eachRow)
	}
	in.right = b.input(op.right, eachRow)

	in.from = len(p.histories)
	switch op.kind {
	case andOperator, maskOperator, sinceOperator: // These need no history.
	case delayOperator:
		p.histories = append(p.histories, newHistory(&p.cells, op.remembers))
	case windowOperator, boundedSinceOperator:
		p.histories = p.appendHistories(p.histories, &p.cells, op.remembers)
	case untilOperator:
		p.histories = p.appendHistories(p.histories, &p.cells, op.remembers)
		p.histories = p.appendHistories(p.histories, &p.cells, op.remembers)
	default:
		panic(op.kind.unhandled())
	}
	in.to = len(p.histories)
	p.ofOperator[index] = b.add(in)
	return p.ofOperator[index]
}

// add appends an instruction, and returns its index.
func (b *blockBuilder) add(in instruction) int {
	p := b.program
	carried := surelyFalse.toRange()
	if in.kind == compareInstruction {
		carried = noRows
	}
	p.carried = append(p.carried, carried)
	p.instructions = append(p.instructions, in)
	return len(p.instructions) - 1
}

// finish returns the program. It lets an instruction write to a column that no later one
// reads, so that there are few columns, which stay in the cache and take little to copy.
func (b *blockBuilder) finish() *blockProgram {
	p := b.program
	readsLeft := make([]int, len(p.instructions))
	for i := range p.instructions {
		for _, read := range p.instructions[i].inputs() {
			readsLeft[read.column]++
		}
	}

	var free []int
	for i := range p.instructions {
		in := &p.instructions[i]
		if in.kind != outputInstruction {
			if len(free) == 0 {
				free = append(free, p.columns)
				p.columns++
			}
			in.out = free[len(free)-1]
			free = free[:len(free)-1]
		}
		for _, read := range in.inputs() {
			writer := read.column
			read.column = p.instructions[writer].out
			readsLeft[writer]--
			if readsLeft[writer] == 0 {
				free = append(free, read.column)
			}
		}
	}
	return p
}
