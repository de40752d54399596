#include "textflag.h"

// The even and the odd entries of a vector go to separate 64-bit lanes. Each keeps the sum of its products modulo
// 2^64 and the sum of their upper halves, which together give the whole sum.

#define ACCUMULATE(product, wrapped, high) \
	VPADDQ product, wrapped, wrapped; \
	VPSRLQ $32, product, product;     \
	VPADDQ product, high, high

// MONTGOMERY divides x by 2^32 modulo p.
#define MONTGOMERY(x, t, p, inverse) \
	VPMULUDQ inverse, x, t; \
	VPMULUDQ p, t, t;       \
	VPADDQ   t, x, x;       \
	VPSRLQ   $32, x, x

// REDUCE leaves the whole sum in wrapped, below p.
#define REDUCE(wrapped, high, t, p, inverse, cube) \
	VPSLLQ   $32, high, t;              \
	VPSUBQ   t, wrapped, wrapped;       \
	MONTGOMERY(wrapped, t, p, inverse); \
	VPADDQ   high, wrapped, wrapped;    \
	MONTGOMERY(wrapped, t, p, inverse); \
	VPMULUDQ cube, wrapped, wrapped;    \
	MONTGOMERY(wrapped, t, p, inverse); \
	VPSUBD   p, wrapped, t;             \
	VPMINUD  t, wrapped, wrapped

// func productsAVX512(m *Pointwise, out *uint32, width int, a *uint32, strideA int, b *uint32, strideB, count int)
TEXT ·productsAVX512(SB), NOSPLIT, $0-64
	MOVQ         m+0(FP), AX
	MOVQ         out+8(FP), DI
	MOVQ         width+16(FP), DX
	MOVQ         a+24(FP), R8
	MOVQ         strideA+32(FP), R9
	MOVQ         b+40(FP), R10
	MOVQ         strideB+48(FP), R11
	MOVQ         count+56(FP), R12
	VPBROADCASTQ 0(AX), Z10
	VPBROADCASTQ 8(AX), Z11
	VPBROADCASTQ 16(AX), Z12

block:
	VPXOR        Y0, Y0, Y0
	VPXOR        Y1, Y1, Y1
	VPXOR        Y2, Y2, Y2
	VPXOR        Y3, Y3, Y3
	MOVQ         R8, SI
	MOVQ         R10, BX
	MOVQ         R12, CX

row:
	VMOVUPS      (BX), Z4
	VMOVSHDUP    (BX), Z5
	VMOVSHDUP    (SI), Z6
	VPMULUDQ     (SI), Z4, Z4
	VPMULUDQ     Z6, Z5, Z5
	ACCUMULATE(Z4, Z0, Z1)
	ACCUMULATE(Z5, Z2, Z3)
	ADDQ         R9, SI
	ADDQ         R11, BX
	DECQ         CX
	JNZ          row
	REDUCE(Z0, Z1, Z4, Z10, Z11, Z12)
	REDUCE(Z2, Z3, Z4, Z10, Z11, Z12)
	VPSLLQ       $32, Z2, Z2
	VPADDQ       Z2, Z0, Z0
	VMOVUPS      Z0, (DI)
	ADDQ         $64, DI
	ADDQ         $64, R8
	ADDQ         $64, R10
	SUBQ         $16, DX
	JNZ          block
	VZEROUPPER
	RET

// func productsAVX2(m *Pointwise, out *uint32, width int, a *uint32, strideA int, b *uint32, strideB, count int)
TEXT ·productsAVX2(SB), NOSPLIT, $0-64
	MOVQ         m+0(FP), AX
	MOVQ         out+8(FP), DI
	MOVQ         width+16(FP), DX
	MOVQ         a+24(FP), R8
	MOVQ         strideA+32(FP), R9
	MOVQ         b+40(FP), R10
	MOVQ         strideB+48(FP), R11
	MOVQ         count+56(FP), R12
	VPBROADCASTQ 0(AX), Y10
	VPBROADCASTQ 8(AX), Y11
	VPBROADCASTQ 16(AX), Y12

block:
	VPXOR        Y0, Y0, Y0
	VPXOR        Y1, Y1, Y1
	VPXOR        Y2, Y2, Y2
	VPXOR        Y3, Y3, Y3
	MOVQ         R8, SI
	MOVQ         R10, BX
	MOVQ         R12, CX

row:
	VMOVUPS      (BX), Y4
	VMOVSHDUP    (BX), Y5
	VMOVSHDUP    (SI), Y6
	VPMULUDQ     (SI), Y4, Y4
	VPMULUDQ     Y6, Y5, Y5
	ACCUMULATE(Y4, Y0, Y1)
	ACCUMULATE(Y5, Y2, Y3)
	ADDQ         R9, SI
	ADDQ         R11, BX
	DECQ         CX
	JNZ          row
	REDUCE(Y0, Y1, Y4, Y10, Y11, Y12)
	REDUCE(Y2, Y3, Y4, Y10, Y11, Y12)
	VPSLLQ       $32, Y2, Y2
	VPADDQ       Y2, Y0, Y0
	VMOVUPS      Y0, (DI)
	ADDQ         $32, DI
	ADDQ         $32, R8
	ADDQ         $32, R10
	SUBQ         $8, DX
	JNZ          block
	VZEROUPPER
	RET

// func scaledRowsAVX512(m *Pointwise, out *uint32, width int, a *uint32, strideA int, b *uint32, strideB, count int)
TEXT ·scaledRowsAVX512(SB), NOSPLIT, $0-64
	MOVQ         m+0(FP), AX
	MOVQ         out+8(FP), DI
	MOVQ         width+16(FP), DX
	MOVQ         a+24(FP), R8
	MOVQ         strideA+32(FP), R9
	MOVQ         b+40(FP), R10
	MOVQ         strideB+48(FP), R11
	MOVQ         count+56(FP), R12
	VPBROADCASTQ 0(AX), Z10
	VPBROADCASTQ 8(AX), Z11
	VPBROADCASTQ 16(AX), Z12

block:
	VPXOR        Y0, Y0, Y0
	VPXOR        Y1, Y1, Y1
	VPXOR        Y2, Y2, Y2
	VPXOR        Y3, Y3, Y3
	MOVQ         R8, SI
	MOVQ         R10, BX
	MOVQ         R12, CX

row:
	VMOVUPS      (BX), Z4
	VMOVSHDUP    (BX), Z5
	VPBROADCASTD (SI), Z6
	VPMULUDQ     Z6, Z4, Z4
	VPMULUDQ     Z6, Z5, Z5
	ACCUMULATE(Z4, Z0, Z1)
	ACCUMULATE(Z5, Z2, Z3)
	ADDQ         R9, SI
	ADDQ         R11, BX
	DECQ         CX
	JNZ          row
	REDUCE(Z0, Z1, Z4, Z10, Z11, Z12)
	REDUCE(Z2, Z3, Z4, Z10, Z11, Z12)
	VPSLLQ       $32, Z2, Z2
	VPADDQ       Z2, Z0, Z0
	VMOVUPS      Z0, (DI)
	ADDQ         $64, DI
	ADDQ         $64, R10
	SUBQ         $16, DX
	JNZ          block
	VZEROUPPER
	RET

// func scaledRowsAVX2(m *Pointwise, out *uint32, width int, a *uint32, strideA int, b *uint32, strideB, count int)
TEXT ·scaledRowsAVX2(SB), NOSPLIT, $0-64
	MOVQ         m+0(FP), AX
	MOVQ         out+8(FP), DI
	MOVQ         width+16(FP), DX
	MOVQ         a+24(FP), R8
	MOVQ         strideA+32(FP), R9
	MOVQ         b+40(FP), R10
	MOVQ         strideB+48(FP), R11
	MOVQ         count+56(FP), R12
	VPBROADCASTQ 0(AX), Y10
	VPBROADCASTQ 8(AX), Y11
	VPBROADCASTQ 16(AX), Y12

block:
	VPXOR        Y0, Y0, Y0
	VPXOR        Y1, Y1, Y1
	VPXOR        Y2, Y2, Y2
	VPXOR        Y3, Y3, Y3
	MOVQ         R8, SI
	MOVQ         R10, BX
	MOVQ         R12, CX

row:
	VMOVUPS      (BX), Y4
	VMOVSHDUP    (BX), Y5
	VPBROADCASTD (SI), Y6
	VPMULUDQ     Y6, Y4, Y4
	VPMULUDQ     Y6, Y5, Y5
	ACCUMULATE(Y4, Y0, Y1)
	ACCUMULATE(Y5, Y2, Y3)
	ADDQ         R9, SI
	ADDQ         R11, BX
	DECQ         CX
	JNZ          row
	REDUCE(Y0, Y1, Y4, Y10, Y11, Y12)
	REDUCE(Y2, Y3, Y4, Y10, Y11, Y12)
	VPSLLQ       $32, Y2, Y2
	VPADDQ       Y2, Y0, Y0
	VMOVUPS      Y0, (DI)
	ADDQ         $32, DI
	ADDQ         $32, R10
	SUBQ         $8, DX
	JNZ          block
	VZEROUPPER
	RET
