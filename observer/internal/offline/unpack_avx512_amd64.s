//go:build !purego

#include "textflag.h"

// These are kleene.True and kleene.False. Unknown is 0.
#define TRUE  $1
#define FALSE $2

// func unpackAVX512(out *kleene.Value, trues, falses *machine.Bits, wordCount int)
TEXT ·unpackAVX512(SB), NOSPLIT, $0-32
	MOVQ out+0(FP), DI
	MOVQ trues+8(FP), AX
	MOVQ falses+16(FP), BX
	MOVQ wordCount+24(FP), CX

	// Z1 has True in each of its 64 bytes, and Z2 has False.
	MOVL         TRUE, DX
	VPBROADCASTB DX, Z1
	MOVL         FALSE, DX
	VPBROADCASTB DX, Z2

	// A word of each plane is the mask of a move. The first move clears the bytes that it leaves out.
again:
	KMOVQ      (AX), K1
	KMOVQ      (BX), K2
	VMOVDQU8.Z Z1, K1, Z0
	VMOVDQU8   Z2, K2, Z0
	VMOVDQU8   Z0, (DI)
	ADDQ       $8, AX
	ADDQ       $8, BX
	ADDQ       $64, DI
	DECQ       CX
	JNZ        again
	VZEROUPPER
	RET
