//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "compare_amd64.h"

// EIGHT compares eight ticks, and leaves 32 bits for each in yes and in no.
// It also prefetches later samples of x.
#define EIGHT(at, holds, fails, yes, no) \
	VMOVUPD   (at)(SI), Y0       \
	VMOVUPD   (at)(DI), Y1       \
	VMOVUPD   (at+32)(SI), Y2    \
	VMOVUPD   (at+32)(DI), Y3    \
	VCMPPD    holds, Y1, Y0, yes \
	VCMPPD    fails, Y1, Y0, no  \
	VCMPPD    holds, Y3, Y2, Y0  \
	VCMPPD    fails, Y3, Y2, Y1  \
	VPACKSSDW Y0, yes, yes       \
	VPACKSSDW Y1, no, no         \
	PREFETCHT0 (at+AHEAD)(SI)

// STORE packs four such registers into 32 bits. Packing keeps to each half of
// a register, so the ticks are then put back in order.
#define STORE(a, b, c, d, to) \
	VPACKSSDW b, a, a     \
	VPACKSSDW d, c, c     \
	VPACKSSWB c, a, a     \
	VPERMQ    $0xd8, a, a \
	VPSHUFB   Y12, a, a   \
	VPMOVMSKB a, DX       \
	MOVL      DX, (to)    \
	ADDQ      $4, to

// LOOP compares 32 ticks in each iteration, and returns when CX iterations are done.
#define LOOP(again, holds, fails) \
again:                                \
	EIGHT(0, holds, fails, Y4, Y8)    \
	EIGHT(64, holds, fails, Y5, Y9)   \
	EIGHT(128, holds, fails, Y6, Y10) \
	EIGHT(192, holds, fails, Y7, Y11) \
	STORE(Y4, Y5, Y6, Y7, AX)         \
	STORE(Y8, Y9, Y10, Y11, BX)       \
	ADDQ $256, SI                     \
	ADDQ R8, DI                       \
	DECQ CX                           \
	JNZ  again                        \
	VZEROUPPER                        \
	RET

// This shuffle takes pairs of bytes, in turn from the low and the high half of sixteen.
DATA  interleave<>+0(SB)/8, $0x0b0a030209080100
DATA  interleave<>+8(SB)/8, $0x0f0e07060d0c0504
GLOBL interleave<>(SB), RODATA|NOPTR, $16

// func compareAVX2(trues, falses *machine.Bits, x, y *float64, wordCount int, r relation, constantY bool)
TEXT ·compareAVX2(SB), NOSPLIT, $0-42
	MOVQ           trues+0(FP), AX
	MOVQ           falses+8(FP), BX
	MOVQ           x+16(FP), SI
	MOVQ           y+24(FP), DI
	MOVQ           wordCount+32(FP), CX
	ADDQ           CX, CX
	VBROADCASTI128 interleave<>(SB), Y12

	// R8 is how far y moves in each iteration: 256 bytes, or 0 if it is constant.
	MOVBQZX constantY+41(FP), R8
	XORQ    $1, R8
	SHLQ    $8, R8

	CMPB r+40(FP), $const_equal
	JEQ  equal
	CMPB r+40(FP), $const_greaterOrEqual
	JEQ  greaterOrEqual
	LOOP(greater, GREATER, AT_MOST)
	LOOP(greaterOrEqual, AT_LEAST, LESS)
	LOOP(equal, EQUAL, UNEQUAL)
