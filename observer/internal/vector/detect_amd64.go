//go:build !purego

package vector

import "golang.org/x/sys/cpu"

// detect asks the processor. The package cpu obeys GODEBUG, so cpu.avx512f=off or cpu.avx2=off gives a narrower level.
func detect() Level {
	x86 := &cpu.X86
	switch {
	case !x86.HasAVX2:
		return Plain
	case x86.HasAVX512F && x86.HasAVX512BW && x86.HasAVX512DQ && x86.HasAVX512VL && x86.HasAVX512VBMI2:
		// No kernel needs VBMI2. But processors without it slow their clock for AVX-512, which slows the whole program.
		return AVX512
	default:
		return AVX2
	}
}
