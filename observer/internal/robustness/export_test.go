package robustness

import (
	"github.com/tristl/tristl/observer/internal/state"
)

func LoOf(r *Range) *float64 { return &r.Lo }

// A BlockRun takes a Pipeline through blocks of any size.
type BlockRun struct {
	blocks blockState
	ticks  int64
	rows   [][]float64
}

func NewBlockRun(p *Pipeline, blockSize int, chunkSize int64) *BlockRun {
	builder := newBlockBuilder(p, blockLimits{blockSize: blockSize, chunkSize: chunkSize})
	builder.addOutput(p.root.wire, false)
	r := &BlockRun{blocks: blockState{program: builder.finish()}}
	state.Allocate(&r.blocks)
	return r
}

// Declare lists the same pieces as a PipelineState does.
func (r *BlockRun) Declare(v *state.Visitor) {
	r.blocks.Declare(v)
	r.blocks.series(r.ticks, r.blocks.program.pipeline.root).Declare(v)
}

// Take returns what PipelineState.Step would for each row.
func (r *BlockRun) Take(rows [][]float64) []Range {
	r.rows = rows
	instructions := r.blocks.program.instructions
	last := len(instructions) - 1
	for i := range last {
		r.blocks.execute(i, &block{now: r.ticks, rows: len(rows), ticks: len(rows)}, r)
	}
	r.ticks += int64(len(rows))
	margins := make([]Range, len(rows))
	writeRanges(margins, LoOf, part{margins: r.blocks.operand(instructions[last].right), to: len(rows)})
	return margins
}

func (r *BlockRun) Values(slot int) []float64 {
	var values []float64
	for _, row := range r.rows {
		values = append(values, row[slot])
	}
	return values
}

func (r *BlockRun) endsTick() []bool { return nil }
