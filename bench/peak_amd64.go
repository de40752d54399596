//go:build unix

package main

import (
	"time"

	"golang.org/x/sys/cpu"
)

// Each of these makes 12·rounds independent products of whole registers, and touches no memory.
func integersAVX512(rounds int)
func integersAVX2(rounds int)
func doublesAVX512(rounds int)
func doublesAVX2(rounds int)

// peak prints the rates at which one core can multiply, for comparison with the benchmarks of internal/arith/kernel.
func peak() {
	const rounds = 20_000_000
	printHead("Instruction", "Products per ns")
	for _, loop := range []struct {
		name      string
		available bool
		lanes     float64
		run       func(int)
	}{
		{"VPMULUDQ, AVX-512", cpu.X86.HasAVX512F, 8, integersAVX512},
		{"VPMULUDQ, AVX2", cpu.X86.HasAVX2, 4, integersAVX2},
		{"VFMADD231PD, AVX-512", cpu.X86.HasAVX512F, 8, doublesAVX512},
		{"VFMADD231PD, AVX2", cpu.X86.HasAVX2 && cpu.X86.HasFMA, 4, doublesAVX2},
	} {
		if !loop.available {
			continue
		}
		best := 0.0
		for range 5 {
			start := time.Now()
			loop.run(rounds)
			best = max(best, 12*rounds*loop.lanes/float64(time.Since(start).Nanoseconds()))
		}
		printRow(loop.name, significant(best))
	}
}
