#include "go_asm.h"
#include "textflag.h"

// REDUCE takes each 64-bit lane of x modulo p: both halves by Shoup's product, the upper one times 2^32.
// Every partial result is below 2p, so a 32-bit minimum finishes it. a and b are scratch.
#define REDUCE(x, a, b, p, radix, radixQuotient, unitQuotient) \
	VPSRLQ   $32, x, a;           \
	VPMULUDQ radixQuotient, a, b; \
	VPSRLQ   $32, b, b;           \
	VPMULUDQ p, b, b;             \
	VPMULUDQ radix, a, a;         \
	VPSUBQ   b, a, a;             \
	VPSUBD   p, a, b;             \
	VPMINUD  b, a, a;             \
	VPMULUDQ unitQuotient, x, b;  \
	VPSRLQ   $32, b, b;           \
	VPMULUDQ p, b, b;             \
	VPSLLQ   $32, x, x;           \
	VPSRLQ   $32, x, x;           \
	VPSUBQ   b, x, x;             \
	VPSUBD   p, x, b;             \
	VPMINUD  b, x, x;             \
	VPADDQ   a, x, x;             \
	VPSUBD   p, x, b;             \
	VPMINUD  b, x, x

// SUBTRACT512 and SUBTRACT256 take product from the sums at place, modulo square. x is scratch.
#define SUBTRACT512(place, product, x, square) \
	VMOVDQU64 place, x;           \
	VPSUBQ    product, x, x;      \
	VPADDQ    square, x, product; \
	VPMINUQ   product, x, x;      \
	VMOVDQU64 x, place

#define SUBTRACT256(place, product, x, square) \
	VMOVDQU   place, x;           \
	VPSUBQ    product, x, x;      \
	VPADDQ    square, x, product; \
	VBLENDVPD x, product, x, x;   \
	VMOVDQU   x, place

// TOTAL adds the four lanes of y, whose lower half is x, into r.
#define TOTAL(y, x, r) \
	VEXTRACTI128 $1, y, X7;    \
	VPADDQ       X7, x, x;     \
	VPSHUFD      $0x4e, x, X7; \
	VPADDQ       X7, x, x;     \
	VMOVQ        x, r

// func eliminateAVX512(m *Modulus, rows, pivot *Column, columns, coefficients []uint32)
TEXT ·eliminateAVX512(SB), NOSPLIT, $0-72
	MOVQ         pivot+16(FP), BX
	VMOVDQU64    (BX), Z0
	VPTESTMQ     Z0, Z0, K1
	KORTESTW     K1, K1
	JZ           done
	MOVQ         m+0(FP), AX
	MOVQ         rows+8(FP), DI
	MOVQ         columns_base+24(FP), SI
	MOVQ         columns_len+32(FP), CX
	MOVQ         coefficients_base+48(FP), DX
	VPBROADCASTQ Modulus_p(AX), Z8
	VPBROADCASTQ Modulus_square(AX), Z9
	VPBROADCASTQ Modulus_radix(AX), Z10
	VPBROADCASTQ Modulus_radixQuotient(AX), Z11
	VPBROADCASTQ Modulus_unitQuotient(AX), Z12
	VPXORQ       Z1, Z1, Z1
	VMOVDQU64    Z1, (BX)
	REDUCE(Z0, Z1, Z2, Z8, Z10, Z11, Z12)
	VPTESTMQ     Z0, Z0, K1
	KORTESTW     K1, K1
	JZ           done
	XORQ         R8, R8
	JMP          test

entry:
	MOVL         (SI)(R8*4), AX
	SHLQ         $6, AX
	VPBROADCASTD (DX)(R8*4), Z1
	VPMULUDQ     Z0, Z1, Z1
	SUBTRACT512((DI)(AX*1), Z1, Z2, Z9)
	INCQ         R8

test:
	CMPQ R8, CX
	JLT  entry

done:
	VZEROUPPER
	RET

// func eliminateAVX2(m *Modulus, rows, pivot *Column, columns, coefficients []uint32)
TEXT ·eliminateAVX2(SB), NOSPLIT, $0-72
	MOVQ         pivot+16(FP), BX
	VMOVDQU      (BX), Y0
	VMOVDQU      32(BX), Y3
	VPOR         Y0, Y3, Y1
	VPTEST       Y1, Y1
	JZ           done
	MOVQ         m+0(FP), AX
	MOVQ         rows+8(FP), DI
	MOVQ         columns_base+24(FP), SI
	MOVQ         columns_len+32(FP), CX
	MOVQ         coefficients_base+48(FP), DX
	VPBROADCASTQ Modulus_p(AX), Y8
	VPBROADCASTQ Modulus_square(AX), Y9
	VPBROADCASTQ Modulus_radix(AX), Y10
	VPBROADCASTQ Modulus_radixQuotient(AX), Y11
	VPBROADCASTQ Modulus_unitQuotient(AX), Y12
	VPXOR        Y1, Y1, Y1
	VMOVDQU      Y1, (BX)
	VMOVDQU      Y1, 32(BX)
	REDUCE(Y0, Y1, Y2, Y8, Y10, Y11, Y12)
	REDUCE(Y3, Y4, Y5, Y8, Y10, Y11, Y12)
	VPOR         Y0, Y3, Y1
	VPTEST       Y1, Y1
	JZ           done
	XORQ         R8, R8
	JMP          test

entry:
	MOVL         (SI)(R8*4), AX
	SHLQ         $6, AX
	VPBROADCASTD (DX)(R8*4), Y1
	VPMULUDQ     Y3, Y1, Y4
	VPMULUDQ     Y0, Y1, Y1
	SUBTRACT256((DI)(AX*1), Y1, Y2, Y9)
	SUBTRACT256(32(DI)(AX*1), Y4, Y5, Y9)
	INCQ         R8

test:
	CMPQ R8, CX
	JLT  entry

done:
	VZEROUPPER
	RET

// func subScaledAVX512(sums *uint64, row *uint32, n int, c, square uint64)
TEXT ·subScaledAVX512(SB), NOSPLIT, $0-40
	MOVQ         sums+0(FP), DI
	MOVQ         row+8(FP), SI
	MOVQ         n+16(FP), CX
	MOVQ         c+24(FP), AX
	MOVQ         square+32(FP), BX
	VPBROADCASTQ AX, Z0
	VPBROADCASTQ BX, Z9

block:
	VPMOVZXDQ (SI), Z1
	VPMULUDQ  Z0, Z1, Z1
	SUBTRACT512((DI), Z1, Z2, Z9)
	ADDQ      $32, SI
	ADDQ      $64, DI
	SUBQ      $8, CX
	JNZ       block
	VZEROUPPER
	RET

// func subScaledAVX2(sums *uint64, row *uint32, n int, c, square uint64)
TEXT ·subScaledAVX2(SB), NOSPLIT, $0-40
	MOVQ         sums+0(FP), DI
	MOVQ         row+8(FP), SI
	MOVQ         n+16(FP), CX
	MOVQ         c+24(FP), AX
	MOVQ         square+32(FP), BX
	VMOVQ        AX, X0
	VMOVQ        BX, X9
	VPBROADCASTQ X0, Y0
	VPBROADCASTQ X9, Y9

block:
	VPMOVZXDQ (SI), Y1
	VPMULUDQ  Y0, Y1, Y1
	SUBTRACT256((DI), Y1, Y2, Y9)
	ADDQ      $16, SI
	ADDQ      $32, DI
	SUBQ      $4, CX
	JNZ       block
	VZEROUPPER
	RET

// func dotAVX512(a, b *uint32, n int) (high, wrapped uint64)
TEXT ·dotAVX512(SB), NOSPLIT, $0-40
	MOVQ   a+0(FP), SI
	MOVQ   b+8(FP), DI
	MOVQ   n+16(FP), CX
	VPXORQ Z0, Z0, Z0
	VPXORQ Z1, Z1, Z1

block:
	VPMOVZXDQ     (SI), Z2
	VPMOVZXDQ     (DI), Z3
	VPMULUDQ      Z2, Z3, Z2
	VPADDQ        Z2, Z1, Z1
	VPSRLQ        $32, Z2, Z2
	VPADDQ        Z2, Z0, Z0
	ADDQ          $32, SI
	ADDQ          $32, DI
	SUBQ          $8, CX
	JNZ           block
	VEXTRACTI64X4 $1, Z0, Y2
	VEXTRACTI64X4 $1, Z1, Y3
	VPADDQ        Y2, Y0, Y0
	VPADDQ        Y3, Y1, Y1
	TOTAL(Y0, X0, AX)
	TOTAL(Y1, X1, BX)
	MOVQ          AX, high+24(FP)
	MOVQ          BX, wrapped+32(FP)
	VZEROUPPER
	RET

// func dotAVX2(a, b *uint32, n int) (high, wrapped uint64)
TEXT ·dotAVX2(SB), NOSPLIT, $0-40
	MOVQ  a+0(FP), SI
	MOVQ  b+8(FP), DI
	MOVQ  n+16(FP), CX
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1

block:
	VPMOVZXDQ (SI), Y2
	VPMOVZXDQ (DI), Y3
	VPMULUDQ  Y2, Y3, Y2
	VPADDQ    Y2, Y1, Y1
	VPSRLQ    $32, Y2, Y2
	VPADDQ    Y2, Y0, Y0
	ADDQ      $16, SI
	ADDQ      $16, DI
	SUBQ      $4, CX
	JNZ       block
	TOTAL(Y0, X0, AX)
	TOTAL(Y1, X1, BX)
	MOVQ      AX, high+24(FP)
	MOVQ      BX, wrapped+32(FP)
	VZEROUPPER
	RET

// func Own(entries []uint32)
TEXT ·Own(SB), NOSPLIT, $0-24
	MOVQ entries_base+0(FP), SI
	MOVQ entries_len+8(FP), CX

line:
	BYTE $0x0f; BYTE $0x0d; BYTE $0x0e // PREFETCHW (SI), which a processor without it ignores
	ADDQ $64, SI
	SUBQ $16, CX
	JGT  line
	RET
