//go:build !purego

#include "textflag.h"

// In every loop, CX is the count of values, AX is the index of a vector, and DI points to the output.

// The loops that read a trace and write its margins prefetch so many bytes ahead, for a later call.
#define AHEAD 4096

// The predicates of VCMPPD.
#define EQUAL     $0x00
#define UNORDERED $0x03

// EACH_VECTOR computes each vector of the output into a register, and stores it. The last vector ends with the
// slice, so it may overlap the one before. It is computed first, while an input that is also the output is intact.
#define EACH_VECTOR(again, lanes, COMPUTE, result, last) \
	SUBQ    $lanes, CX         \
	COMPUTE(CX, last)          \
	XORQ    AX, AX             \
	PCALIGN $32                \
again:                         \
	COMPUTE(AX, result)        \
	VMOVUPD result, (DI)(AX*8) \
	ADDQ    $lanes, AX         \
	CMPQ    AX, CX             \
	JLT     again              \
	VMOVUPD last, (DI)(CX*8)

// These two gather in Y7 and K3 the lanes that have had a NaN.
#define COMPARE_NARROW(i, to) \
	VMOVUPD   (SI)(i*8), Y2         \
	VMOVUPD   (BX)(i*8), Y3         \
	VSUBPD    Y3, Y2, to            \
	VMINPD    Y10, to, to           \
	VCMPPD    EQUAL, Y3, Y2, Y4     \
	VCMPPD    UNORDERED, Y3, Y2, Y5 \
	VBLENDVPD Y4, Y8, to, to        \
	VBLENDVPD Y5, Y9, to, to        \
	VORPD     Y5, Y7, Y7            \
	PREFETCHT1 AHEAD(SI)(i*8)

#define COMPARE_WIDE(i, to) \
	VMOVUPD (SI)(i*8), Z2         \
	VMOVUPD (BX)(i*8), Z3         \
	VSUBPD  Z3, Z2, to            \
	VMINPD  Z10, to, to           \
	VCMPPD  EQUAL, Z3, Z2, K1     \
	VCMPPD  UNORDERED, Z3, Z2, K2 \
	VMOVAPD Z8, K1, to            \
	VMOVAPD Z9, K2, to            \
	KORW    K2, K3, K3            \
	PREFETCHT1 AHEAD(SI)(i*8)

// func compareVectors(out, xs, ys *float64, count int, ifEqual, ifMissing, limit float64) (anyMissing bool)
TEXT ·compareVectors(SB), NOSPLIT, $0-57
	MOVQ out+0(FP), DI
	MOVQ xs+8(FP), SI
	MOVQ ys+16(FP), BX
	MOVQ count+24(FP), CX
	CMPB ·useAVX512(SB), $0
	JNE  wide

	VBROADCASTSD ifEqual+32(FP), Y8
	VBROADCASTSD ifMissing+40(FP), Y9
	VBROADCASTSD limit+48(FP), Y10
	VXORPD       Y7, Y7, Y7
	EACH_VECTOR(narrowLoop, 4, COMPARE_NARROW, Y0, Y1)
	VTESTPD      Y7, Y7
	SETNE        anyMissing+56(FP)
	VZEROUPPER
	RET

wide:
	VBROADCASTSD ifEqual+32(FP), Z8
	VBROADCASTSD ifMissing+40(FP), Z9
	VBROADCASTSD limit+48(FP), Z10
	KXORW        K3, K3, K3
	EACH_VECTOR(wideLoop, 8, COMPARE_WIDE, Z0, Z1)
	KORTESTW     K3, K3
	SETNE        anyMissing+56(FP)
	VZEROUPPER
	RET

#define FILL(i, to) VMOVAPD Y8, to

// func fillVectors(out *float64, count int, value float64)
TEXT ·fillVectors(SB), NOSPLIT, $0-24
	MOVQ         out+0(FP), DI
	MOVQ         count+8(FP), CX
	VBROADCASTSD value+16(FP), Y8
	EACH_VECTOR(again, 4, FILL, Y0, Y1)
	VZEROUPPER
	RET

// func interleaveVectors(out, los, his *float64, count int, oppositeSign Sign)
TEXT ·interleaveVectors(SB), NOSPLIT, $0-40
	MOVQ         out+0(FP), DI
	MOVQ         los+8(FP), SI
	MOVQ         his+16(FP), BX
	MOVQ         count+24(FP), CX
	VBROADCASTSD oppositeSign+32(FP), Y8
	VXORPD       Y9, Y9, Y9
	XORQ         AX, AX

again:
	VMULPD     (SI)(AX*8), Y8, Y0
	VMULPD     (BX)(AX*8), Y8, Y1
	VSUBPD     Y0, Y9, Y0
	VSUBPD     Y1, Y9, Y1
	VUNPCKLPD  Y1, Y0, Y2        // the pairs 0 and 2
	VUNPCKHPD  Y1, Y0, Y3        // the pairs 1 and 3
	VPERM2F128 $0x20, Y3, Y2, Y0
	VPERM2F128 $0x31, Y3, Y2, Y1
	VMOVUPD    Y0, (DI)
	VMOVUPD    Y1, 32(DI)
	PREFETCHT1 (2*AHEAD)(DI)
	ADDQ       $64, DI
	ADDQ       $4, AX
	CMPQ       AX, CX
	JLT        again
	VZEROUPPER
	RET

#define COPY_NARROW(i, to) VMULPD (SI)(i*8), Y8, to
#define COPY_WIDE(i, to)   VMULPD (SI)(i*8), Z8, to

// func copyVectors(out, in *float64, count int, sign Sign)
TEXT ·copyVectors(SB), NOSPLIT, $0-32
	MOVQ out+0(FP), DI
	MOVQ in+8(FP), SI
	MOVQ count+16(FP), CX
	CMPB ·useAVX512(SB), $0
	JNE  wide

	VBROADCASTSD sign+24(FP), Y8
	EACH_VECTOR(narrowLoop, 4, COPY_NARROW, Y0, Y1)
	VZEROUPPER
	RET

wide:
	VBROADCASTSD sign+24(FP), Z8
	EACH_VECTOR(wideLoop, 8, COPY_WIDE, Z0, Z1)
	VZEROUPPER
	RET

#define MIN(i, to, spare, signA, signB) \
	VMULPD (SI)(i*8), signA, to    \
	VMULPD (BX)(i*8), signB, spare \
	VMINPD spare, to, to

#define MIN_NARROW(i, to) MIN(i, to, Y2, Y8, Y9)
#define MIN_WIDE(i, to)   MIN(i, to, Z2, Z8, Z9)

// func minVectors(out, a, b *float64, count int, signA, signB Sign)
TEXT ·minVectors(SB), NOSPLIT, $0-48
	MOVQ out+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ b+16(FP), BX
	MOVQ count+24(FP), CX
	CMPB ·useAVX512(SB), $0
	JNE  wide

	VBROADCASTSD signA+32(FP), Y8
	VBROADCASTSD signB+40(FP), Y9
	EACH_VECTOR(narrowLoop, 4, MIN_NARROW, Y0, Y1)
	VZEROUPPER
	RET

wide:
	VBROADCASTSD signA+32(FP), Z8
	VBROADCASTSD signB+40(FP), Z9
	EACH_VECTOR(wideLoop, 8, MIN_WIDE, Z0, Z1)
	VZEROUPPER
	RET

#define MAX(i, to) \
	VMOVUPD (SI)(i*8), to     \
	VMAXPD  (BX)(i*8), to, to \
	VMAXPD  (R8)(i*8), to, to \
	VMAXPD  (R9)(i*8), to, to

// func maxVectors(out, a, b, c, d *float64, count int)
TEXT ·maxVectors(SB), NOSPLIT, $0-48
	MOVQ out+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ b+16(FP), BX
	MOVQ c+24(FP), R8
	MOVQ d+32(FP), R9
	MOVQ count+40(FP), CX
	CMPB ·useAVX512(SB), $0
	JNE  wide

	EACH_VECTOR(narrowLoop, 4, MAX, Y0, Y1)
	VZEROUPPER
	RET

wide:
	EACH_VECTOR(wideLoop, 8, MAX, Z0, Z1)
	VZEROUPPER
	RET

// LEAST leaves the least value of each lane in front. It works from both ends
// until they meet, so that each VMINPD need not wait for the one before.
#define LEAST(again, lanes, front, back, spare, sign) \
	SUBQ    $lanes, CX             \
	XORQ    AX, AX                 \
	VMULPD  (SI), sign, front      \
	VMOVAPD front, back            \
again:                             \
	VMULPD  (SI)(AX*8), sign, spare \
	VMINPD  spare, front, front    \
	VMULPD  (SI)(CX*8), sign, spare \
	VMINPD  spare, back, back      \
	ADDQ    $lanes, AX             \
	CMPQ    AX, CX                 \
	LEAQ    -lanes(CX), CX         \
	JLT     again                  \
	VMINPD  back, front, front

// func leastVectors(values *float64, count int, sign Sign) float64
TEXT ·leastVectors(SB), NOSPLIT, $0-32
	MOVQ values+0(FP), SI
	MOVQ count+8(FP), CX
	CMPB ·useAVX512(SB), $0
	JNE  wide

	VBROADCASTSD sign+16(FP), Y8
	LEAST(narrowLoop, 4, Y0, Y1, Y2, Y8)
	JMP          fourLanes

wide:
	VBROADCASTSD  sign+16(FP), Z8
	LEAST(wideLoop, 8, Z0, Z1, Z2, Z8)
	VEXTRACTF64X4 $1, Z0, Y1
	VMINPD        Y1, Y0, Y0

fourLanes:
	VEXTRACTF128 $1, Y0, X1
	VMINPD       X1, X0, X0
	VPERMILPD    $1, X0, X1
	VMINPD       X1, X0, X0
	VMOVSD       X0, ret+24(FP)
	VZEROUPPER
	RET

// func skipVectors(values *float64, count int, value float64) int
TEXT ·skipVectors(SB), NOSPLIT, $0-32
	MOVQ         values+0(FP), SI
	MOVQ         count+8(FP), CX
	VBROADCASTSD value+16(FP), Y8
	XORQ         AX, AX

again:
	VCMPPD  EQUAL, (SI)(AX*8), Y8, Y0
	VCMPPD  EQUAL, 32(SI)(AX*8), Y8, Y1
	VORPD   Y1, Y0, Y0
	VTESTPD Y0, Y0
	JNE     done
	ADDQ    $8, AX
	CMPQ    AX, CX
	JLT     again

done:
	MOVQ AX, ret+24(FP)
	VZEROUPPER
	RET

#define JOIN(i, reached, guarded) \
	VMOVUPD (SI)(i*8), guarded          \
	VMINPD  (R8)(i*8), guarded, reached \
	VMAXPD  (DI)(i*8), reached, reached \
	VMINPD  (R9)(i*8), guarded, guarded

// JOIN_EACH is EACH_VECTOR with two outputs.
#define JOIN_EACH(again, lanes, reached, guarded, lastReached, lastGuarded) \
	SUBQ    $lanes, CX                 \
	JOIN(CX, lastReached, lastGuarded) \
	XORQ    AX, AX                     \
	PCALIGN $32                        \
again:                                 \
	JOIN(AX, reached, guarded)         \
	VMOVUPD reached, (DI)(AX*8)        \
	VMOVUPD guarded, (SI)(AX*8)        \
	ADDQ    $lanes, AX                 \
	CMPQ    AX, CX                     \
	JLT     again                      \
	VMOVUPD lastReached, (DI)(CX*8)    \
	VMOVUPD lastGuarded, (SI)(CX*8)

// func joinVectors(reached, guarded, laterReached, laterGuarded *float64, count int)
TEXT ·joinVectors(SB), NOSPLIT, $0-40
	MOVQ reached+0(FP), DI
	MOVQ guarded+8(FP), SI
	MOVQ laterReached+16(FP), R8
	MOVQ laterGuarded+24(FP), R9
	MOVQ count+32(FP), CX
	CMPB ·useAVX512(SB), $0
	JNE  wide

	JOIN_EACH(narrowLoop, 4, Y0, Y1, Y2, Y3)
	VZEROUPPER
	RET

wide:
	JOIN_EACH(wideLoop, 8, Z0, Z1, Z2, Z3)
	VZEROUPPER
	RET

// A scan computes a since or an until, a vector at a time. Register 0 has the part reached of a segment in each lane,
// and register 1 the part guarded. Each lane is joined with the lanes 1, 2 and 4 away. One that has no such lane
// is joined with one that it covers already, which leaves it as it is. Register 7 has in all lanes the margin that is
// carried from vector to vector. That comes in last, so that only two instructions of the next vector wait for it.

#define PICK_NARROW(lanes, from, to) VPERMPD lanes, from, to
#define PICK_WIDE(lanes, from, to)   VPERMPD from, lanes, to

#define JOIN_LANES(PICK, otherLanes, v0, v1, v2, v3) \
	PICK(otherLanes, v0, v2) \
	PICK(otherLanes, v1, v3) \
	VMINPD v1, v2, v2        \
	VMAXPD v2, v0, v0        \
	VMINPD v3, v1, v1

#define CARRY(PICK, finalLane, v0, v1, v2, v3, v7) \
	PICK(finalLane, v0, v2) \
	PICK(finalLane, v1, v3) \
	VMINPD  v7, v1, v1      \
	VMAXPD  v1, v0, v0      \
	VMOVUPD v0, (DI)(AX*8)  \
	VMINPD  v3, v7, v7      \
	VMAXPD  v2, v7, v7

#define SCAN_NARROW(oneAway, twoAway, finalLane) \
	VMULPD (BX)(AX*8), Y9, Y0                        \
	VMULPD (SI)(AX*8), Y8, Y1                        \
	JOIN_LANES(PICK_NARROW, oneAway, Y0, Y1, Y2, Y3) \
	JOIN_LANES(PICK_NARROW, twoAway, Y0, Y1, Y2, Y3) \
	CARRY(PICK_NARROW, finalLane, Y0, Y1, Y2, Y3, Y7)

// SCAN_WIDE has the lanes to pick in Z10 to Z13.
#define SCAN_WIDE \
	VMULPD (BX)(AX*8), Z9, Z0                  \
	VMULPD (SI)(AX*8), Z8, Z1                  \
	JOIN_LANES(PICK_WIDE, Z10, Z0, Z1, Z2, Z3) \
	JOIN_LANES(PICK_WIDE, Z11, Z0, Z1, Z2, Z3) \
	JOIN_LANES(PICK_WIDE, Z12, Z0, Z1, Z2, Z3) \
	CARRY(PICK_WIDE, Z13, Z0, Z1, Z2, Z3, Z7)

// LANES takes the lanes to pick as bytes, with that for the first lane at the right.
#define LANES(bytes, to) \
	MOVQ      bytes, DX \
	VMOVQ     DX, X0    \
	VPMOVZXBQ X0, to

// func sinceVectors(out, guard, trigger *float64, count int, guardSign, triggerSign Sign, last float64)
TEXT ·sinceVectors(SB), NOSPLIT, $0-56
	MOVQ out+0(FP), DI
	MOVQ guard+8(FP), SI
	MOVQ trigger+16(FP), BX
	MOVQ count+24(FP), CX
	XORQ AX, AX
	CMPB ·useAVX512(SB), $0
	JNE  wide

	VBROADCASTSD guardSign+32(FP), Y8
	VBROADCASTSD triggerSign+40(FP), Y9
	VBROADCASTSD last+48(FP), Y7

narrowLoop:
	SCAN_NARROW($0x90, $0x40, $0xff) // These pick the lanes 0 0 1 2, 0 0 0 1, and 3 3 3 3.
	ADDQ $4, AX
	CMPQ AX, CX
	JLT  narrowLoop
	VZEROUPPER
	RET

wide:
	VBROADCASTSD guardSign+32(FP), Z8
	VBROADCASTSD triggerSign+40(FP), Z9
	VBROADCASTSD last+48(FP), Z7
	LANES($0x0605040302010000, Z10)
	LANES($0x0504030201000000, Z11)
	LANES($0x0302010000000000, Z12)
	LANES($0x0707070707070707, Z13)

wideLoop:
	SCAN_WIDE
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  wideLoop
	VZEROUPPER
	RET

// func untilVectors(out, guard, goal *float64, count int, guardSign, goalSign Sign, after float64)
TEXT ·untilVectors(SB), NOSPLIT, $0-56
	MOVQ out+0(FP), DI
	MOVQ guard+8(FP), SI
	MOVQ goal+16(FP), BX
	MOVQ count+24(FP), AX
	CMPB ·useAVX512(SB), $0
	JNE  wide

	VBROADCASTSD guardSign+32(FP), Y8
	VBROADCASTSD goalSign+40(FP), Y9
	VBROADCASTSD after+48(FP), Y7

narrowLoop:
	SUBQ  $4, AX
	SCAN_NARROW($0xf9, $0xfe, $0x00) // These pick the lanes 1 2 3 3, 2 3 3 3, and 0 0 0 0.
	TESTQ AX, AX
	JGT   narrowLoop
	VZEROUPPER
	RET

wide:
	VBROADCASTSD guardSign+32(FP), Z8
	VBROADCASTSD goalSign+40(FP), Z9
	VBROADCASTSD after+48(FP), Z7
	LANES($0x0707060504030201, Z10)
	LANES($0x0707070605040302, Z11)
	LANES($0x0707070707060504, Z12)
	LANES($0, Z13)

wideLoop:
	SUBQ  $8, AX
	SCAN_WIDE
	TESTQ AX, AX
	JGT   wideLoop
	VZEROUPPER
	RET
