//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "compare_amd64.h"

// SIXTEEN compares sixteen ticks, and leaves a bit for each in the masks trues and falses.
// It also prefetches later samples of x.
#define SIXTEEN(at, holds, fails, trues, falses) \
	VMOVUPD    (at)(SI), Z0           \
	VMOVUPD    (at)(DI), Z1           \
	VMOVUPD    (at+64)(SI), Z2        \
	VMOVUPD    (at+64)(DI), Z3        \
	VCMPPD     holds, Z1, Z0, trues   \
	VCMPPD     fails, Z1, Z0, falses  \
	VCMPPD     holds, Z3, Z2, K6      \
	VCMPPD     fails, Z3, Z2, K7      \
	KUNPCKBW   trues, K6, trues       \
	KUNPCKBW   falses, K7, falses     \
	PREFETCHT0 (at+AHEAD)(SI) \
	PREFETCHT0 (at+64+AHEAD)(SI)

// THIRTY_TWO does the same for twice as many.
#define THIRTY_TWO(at, holds, fails, trues, falses) \
	SIXTEEN(at, holds, fails, trues, falses) \
	SIXTEEN(at+128, holds, fails, K4, K5)    \
	KUNPCKWD trues, K4, trues                \
	KUNPCKWD falses, K5, falses

// LOOP compares a word of ticks in each iteration, and returns when CX iterations are done.
#define LOOP(again, holds, fails) \
again:                                    \
	THIRTY_TWO(0, holds, fails, K0, K1)   \
	THIRTY_TWO(256, holds, fails, K2, K3) \
	KUNPCKDQ K0, K2, K0                   \
	KUNPCKDQ K1, K3, K1                   \
	KMOVQ    K0, (AX)                     \
	KMOVQ    K1, (BX)                     \
	ADDQ     $8, AX                       \
	ADDQ     $8, BX                       \
	ADDQ     $512, SI                     \
	ADDQ     R8, DI                       \
	DECQ     CX                           \
	JNZ      again                        \
	VZEROUPPER                            \
	RET

// func compareAVX512(trues, falses *machine.Bits, x, y *float64, wordCount int, r relation, constantY bool)
TEXT ·compareAVX512(SB), NOSPLIT, $0-42
	MOVQ trues+0(FP), AX
	MOVQ falses+8(FP), BX
	MOVQ x+16(FP), SI
	MOVQ y+24(FP), DI
	MOVQ wordCount+32(FP), CX

	// R8 is how far y moves in each iteration: 512 bytes, or 0 if it is constant.
	MOVBQZX constantY+41(FP), R8
	XORQ    $1, R8
	SHLQ    $9, R8

	CMPB r+40(FP), $const_equal
	JEQ  equal
	CMPB r+40(FP), $const_greaterOrEqual
	JEQ  greaterOrEqual
	LOOP(greater, GREATER, AT_MOST)
	LOOP(greaterOrEqual, AT_LEAST, LESS)
	LOOP(equal, EQUAL, UNEQUAL)
