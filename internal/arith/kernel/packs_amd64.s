#include "textflag.h"

// Each kernel is one macro over the registers V0 to V12, which are Z registers for AVX-512 and Y registers for AVX2.
// A pack's real parts are at offset 0 and its imaginary parts at 64.

// The constants, at R8. Adding MAGIC rounds to an integer, and leaves that in the low bits.
#define LEAST_EXPONENT 0(R8)
#define LEAST_NORM 64(R8)
#define MAGIC 128(R8)
#define LOG2_E 192(R8)
#define LN2_HIGH 256(R8)
#define LN2_LOW 320(R8)
#define INVERSE_PI 384(R8)
#define PI_HIGH 448(R8)
#define PI_LOW 512(R8)
#define TAYLOR(k) (576+64*k)(R8)

// DI out, SI in, BX lengths, CX rows, DX entries.
#define COMBINE \
row: \
	XOR(V0, V0, V0); \
	XOR(V1, V1, V1); \
	MOVL (BX), R9; \
	TESTL R9, R9; \
	JZ store; \
entry: \
	MOVQ (DX), AX; \
	VBROADCASTSD 8(DX), V2; \
	VFMADD231PD (SI)(AX*1), V2, V0; \
	VFMADD231PD 64(SI)(AX*1), V2, V1; \
	ADDQ $16, DX; \
	DECL R9; \
	JNZ entry; \
store: \
	VMOVUPD V0, (DI); \
	VMOVUPD V1, 64(DI); \
	ADDQ $128, DI; \
	ADDQ $4, BX; \
	DECQ CX; \
	JNZ row; \
	VZEROUPPER

// With V1 the reduced real part and V9 minus the square of the reduced angle, one step of Horner's rule for each of
// exp in V5, cos in V6 and sin in V7. The three chains hide each other's latency.
#define HORNER(k) \
	VFMADD213PD TAYLOR((k+1)), V1, V5; \
	VFMADD213PD TAYLOR((2*k)), V9, V6; \
	VFMADD213PD TAYLOR((2*k+1)), V9, V7

// SI packs, CX their number. Real parts are reduced modulo ln 2 and angles modulo π.
#define EXPONENTIATE \
	VMOVUPD (SI), V0; \
	MOVQ SI, DI; \
	MOVQ CX, DX; \
largest: \
	VMAXPD (DI), V0, V0; \
	ADDQ $128, DI; \
	DECQ DX; \
	JNZ largest; \
pack: \
	VMOVUPD (SI), V1; \
	VMOVUPD 64(SI), V2; \
	VSUBPD V0, V1, V1; \
	VMAXPD LEAST_EXPONENT, V1, V1; \
	VMOVUPD MAGIC, V3; \
	VMOVUPD MAGIC, V4; \
	VFMADD231PD LOG2_E, V1, V3; \
	VFMADD231PD INVERSE_PI, V2, V4; \
	VSUBPD MAGIC, V3, V5; \
	VSUBPD MAGIC, V4, V6; \
	VFNMADD231PD LN2_HIGH, V5, V1; \
	VFNMADD231PD PI_HIGH, V6, V2; \
	VFNMADD231PD LN2_LOW, V5, V1; \
	VFNMADD231PD PI_LOW, V6, V2; \
	XOR(V9, V9, V9); \
	VFNMADD231PD V2, V2, V9; \
	VMOVUPD TAYLOR(13), V5; \
	VFMADD213PD TAYLOR(12), V1, V5; \
	VFMADD213PD TAYLOR(11), V1, V5; \
	VMOVUPD TAYLOR(20), V6; \
	VMOVUPD TAYLOR(21), V7; \
	HORNER(9); HORNER(8); HORNER(7); HORNER(6); HORNER(5); \
	HORNER(4); HORNER(3); HORNER(2); HORNER(1); HORNER(0); \
	VFMADD213PD TAYLOR(0), V1, V5; \
	VPSLLQ $52, V3, V3; \
	VPSLLQ $63, V4, V4; \
	VPADDQ V3, V5, V5; \
	XOR(V4, V5, V5); \
	VMULPD V2, V7, V7; \
	VMULPD V5, V6, V6; \
	VMULPD V5, V7, V7; \
	VMOVUPD V6, (SI); \
	VMOVUPD V7, 64(SI); \
	ADDQ $128, SI; \
	DECQ CX; \
	JNZ pack; \
	VZEROUPPER

// (re, im) −= (a, b)·(c, d).
#define SUBTRACT_PRODUCT(a, b, c, d, re, im) \
	VFNMADD231PD a, c, re; \
	VFNMADD231PD a, d, im; \
	VFMADD231PD b, d, re; \
	VFNMADD231PD b, c, im

// (re, im) = (a, b)·conj(c, d)·scale.
#define QUOTIENT(a, b, c, d, scale, re, im) \
	VMULPD a, c, re; \
	VMULPD b, c, im; \
	VFMADD231PD b, d, re; \
	VFNMADD231PD a, d, im; \
	VMULPD scale, re, re; \
	VMULPD scale, im, im

#define NORM(re, im, out) \
	VMULPD re, re, out; \
	VFMADD231PD im, im, out

#define RECIPROCAL(norm, out) \
	VMAXPD LEAST_NORM, norm, norm; \
	VMOVUPD TAYLOR(0), out; \
	VDIVPD norm, out, out

// Loads column AX of the pivot's row SI and the row DI.
#define LOAD_PAIR \
	VMOVUPD (SI)(AX*1), V0; \
	VMOVUPD 64(SI)(AX*1), V1; \
	VMOVUPD (DI)(AX*1), V2; \
	VMOVUPD 64(DI)(AX*1), V3

// Stores the entry of the row with the larger pivot, (V4, V5), and leaves the other in (V6, V7).
#define SORT_PAIR \
	CHOOSE(V0, V2, V4); \
	CHOOSE(V1, V3, V5); \
	CHOOSE(V2, V0, V6); \
	CHOOSE(V3, V1, V7); \
	VMOVUPD V4, (SI)(AX*1); \
	VMOVUPD V5, 64(SI)(AX*1)

// SI the matrix, R10 rows, R11 n. Then R9 is the bytes in a row, R10 the matrix's end, R11 the offset of the first
// right-hand side, and BX the offset of the pivot's column.
#define ELIMINATE \
	SHLQ $7, R11; \
	LEAQ 384(R11), R9; \
	IMULQ R9, R10; \
	ADDQ SI, R10; \
	XORQ BX, BX; \
	XOR(V12, V12, V12); \
pivot: \
	MOVQ SI, DI; \
below: \
	ADDQ R9, DI; \
	CMPQ DI, R10; \
	JAE eliminated; \
	MOVQ BX, AX; \
	LOAD_PAIR; \
	NORM(V2, V3, V9); \
	GREATER(V9, V12); \
	TEST_NONE; \
	JZ below; \
	NORM(V0, V1, V8); \
	GREATER(V9, V8); \
	SORT_PAIR; \
	VMAXPD V8, V9, V8; \
	RECIPROCAL(V8, V9); \
	QUOTIENT(V6, V7, V4, V5, V9, V10, V11); \
	ADDQ $128, AX; \
column: \
	LOAD_PAIR; \
	SORT_PAIR; \
	SUBTRACT_PRODUCT(V10, V11, V4, V5, V6, V7); \
	VMOVUPD V6, (DI)(AX*1); \
	VMOVUPD V7, 64(DI)(AX*1); \
	ADDQ $128, AX; \
	CMPQ AX, R9; \
	JB column; \
	JMP below; \
eliminated: \
	ADDQ R9, SI; \
	ADDQ $128, BX; \
	CMPQ BX, R11; \
	JB pivot

#define LOAD_SIDE(row, k, re, im) \
	VMOVUPD (128*k)(row)(R11*1), re; \
	VMOVUPD (128*k+64)(row)(R11*1), im

#define SUBSTITUTE(k, re, im) \
	LOAD_SIDE(DI, k, V8, V9); \
	SUBTRACT_PRODUCT(V6, V7, V8, V9, re, im)

#define STORE_SIDE(k, re, im) \
	QUOTIENT(re, im, V6, V7, V9, V10, V11); \
	VMOVUPD V10, (128*k)(SI)(R11*1); \
	VMOVUPD V11, (128*k+64)(SI)(R11*1)

// Goes back up from where ELIMINATE ended.
#define BACK_SUBSTITUTE \
unknown: \
	SUBQ R9, SI; \
	SUBQ $128, BX; \
	LOAD_SIDE(SI, 0, V0, V1); \
	LOAD_SIDE(SI, 1, V2, V3); \
	LOAD_SIDE(SI, 2, V4, V5); \
	MOVQ SI, DI; \
	MOVQ BX, AX; \
known: \
	ADDQ R9, DI; \
	ADDQ $128, AX; \
	CMPQ AX, R11; \
	JAE divide; \
	VMOVUPD (SI)(AX*1), V6; \
	VMOVUPD 64(SI)(AX*1), V7; \
	SUBSTITUTE(0, V0, V1); \
	SUBSTITUTE(1, V2, V3); \
	SUBSTITUTE(2, V4, V5); \
	JMP known; \
divide: \
	VMOVUPD (SI)(BX*1), V6; \
	VMOVUPD 64(SI)(BX*1), V7; \
	NORM(V6, V7, V8); \
	RECIPROCAL(V8, V9); \
	STORE_SIDE(0, V0, V1); \
	STORE_SIDE(1, V2, V3); \
	STORE_SIDE(2, V4, V5); \
	TESTQ BX, BX; \
	JNZ unknown; \
	VZEROUPPER

// GREATER marks the lanes where a > b, and CHOOSE takes its second operand in those and its first elsewhere.
#define V0 Z0
#define V1 Z1
#define V2 Z2
#define V3 Z3
#define V4 Z4
#define V5 Z5
#define V6 Z6
#define V7 Z7
#define V8 Z8
#define V9 Z9
#define V10 Z10
#define V11 Z11
#define V12 Z12
#define XOR(a, b, out) VPXORQ a, b, out
#define GREATER(a, b) VCMPPD $0x1e, b, a, K1
#define TEST_NONE KORTESTW K1, K1
#define CHOOSE(a, b, out) VBLENDMPD b, a, K1, out

TEXT ·combineAVX512(SB), NOSPLIT, $0-40
	MOVQ out+0(FP), DI
	MOVQ in+8(FP), SI
	MOVQ lengths+16(FP), BX
	MOVQ rows+24(FP), CX
	MOVQ entries+32(FP), DX
	COMBINE
	RET

TEXT ·exponentiateAVX512(SB), NOSPLIT, $0-24
	MOVQ packs+0(FP), SI
	MOVQ n+8(FP), CX
	MOVQ constants+16(FP), R8
	EXPONENTIATE
	RET

TEXT ·solveAVX512(SB), NOSPLIT, $0-32
	MOVQ matrix+0(FP), SI
	MOVQ rows+8(FP), R10
	MOVQ n+16(FP), R11
	MOVQ constants+24(FP), R8
	ELIMINATE
	BACK_SUBSTITUTE
	RET

#undef V0
#undef V1
#undef V2
#undef V3
#undef V4
#undef V5
#undef V6
#undef V7
#undef V8
#undef V9
#undef V10
#undef V11
#undef V12
#undef XOR
#undef GREATER
#undef TEST_NONE
#undef CHOOSE

#define V0 Y0
#define V1 Y1
#define V2 Y2
#define V3 Y3
#define V4 Y4
#define V5 Y5
#define V6 Y6
#define V7 Y7
#define V8 Y8
#define V9 Y9
#define V10 Y10
#define V11 Y11
#define V12 Y12
#define XOR(a, b, out) VPXOR a, b, out
#define GREATER(a, b) VCMPPD $0x1e, b, a, Y13
#define TEST_NONE VTESTPD Y13, Y13
#define CHOOSE(a, b, out) VBLENDVPD Y13, b, a, out

TEXT ·combineAVX2(SB), NOSPLIT, $0-40
	MOVQ out+0(FP), DI
	MOVQ in+8(FP), SI
	MOVQ lengths+16(FP), BX
	MOVQ rows+24(FP), CX
	MOVQ entries+32(FP), DX
	COMBINE
	RET

TEXT ·exponentiateAVX2(SB), NOSPLIT, $0-24
	MOVQ packs+0(FP), SI
	MOVQ n+8(FP), CX
	MOVQ constants+16(FP), R8
	EXPONENTIATE
	RET

TEXT ·solveAVX2(SB), NOSPLIT, $0-32
	MOVQ matrix+0(FP), SI
	MOVQ rows+8(FP), R10
	MOVQ n+16(FP), R11
	MOVQ constants+24(FP), R8
	ELIMINATE
	BACK_SUBSTITUTE
	RET
