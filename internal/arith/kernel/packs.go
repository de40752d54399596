package kernel

// Kernels on complex numbers, one for each of Lanes paths. No lane's result depends on another lane. The vector
// forms fuse products with sums, so they agree with the portable ones only up to rounding.

import (
	"math"
	"unsafe"
)

// Pack holds one complex number in each lane.
type Pack struct{ Re, Im [Lanes]float64 }

// At returns the number in a lane.
func (p *Pack) At(lane int) complex128 { return complex(p.Re[lane], p.Im[lane]) }

// Set stores a number in a lane.
func (p *Pack) Set(lane int, z complex128) { p.Re[lane], p.Im[lane] = real(z), imag(z) }

// NewPacks returns n zero packs that are aligned to cache lines.
func NewPacks(n int) []Pack {
	return unsafe.Slice((*Pack)(unsafe.Pointer(&NewColumns(2*n + 1)[0])), n)
}

const packBytes = uint64(unsafe.Sizeof(Pack{}))

// Sparse is a real matrix that is built row by row.
type Sparse struct {
	lengths []uint32
	entries []sparseEntry
	columns int
}

type sparseEntry struct {
	offset uint64 // of the column's pack, in bytes
	weight float64
}

// NewRow starts a row of zeros.
func (s *Sparse) NewRow() { s.lengths = append(s.lengths, 0) }

// Add adds weight to the last row's entry in a column.
func (s *Sparse) Add(column int, weight float64) {
	if weight != 0 {
		s.entries = append(s.entries, sparseEntry{uint64(column) * packBytes, weight})
		s.lengths[len(s.lengths)-1]++
		s.columns = max(s.columns, column+1)
	}
}

// Combine sets out to the product of the matrix and in.
func (l Level) Combine(out []Pack, s *Sparse, in []Pack) {
	if out, in = out[:len(s.lengths)], in[:s.columns]; len(s.entries) == 0 || !l.combineVector(out, s, in) {
		combinePortable(out, s, in)
	}
}

// leastExponent is where Exponentiate stops, far below rounding and far above the slow subnormal numbers.
const leastExponent = -150

// Exponentiate replaces each z by exp(z − m), where m is the largest real part among them. There is at least one.
func (l Level) Exponentiate(packs []Pack) {
	if !l.exponentiateVector(packs) {
		exponentiatePortable(packs)
	}
}

// Sides is the number of right-hand sides that Solve takes.
const Sides = 3

// Solve solves linear equations in n unknowns. The matrix has at least n rows, each of n + Sides packs, and the
// solutions replace the right-hand sides of the first n. Of more than n rows it uses those that make the best pivots.
// Each row is compared with the pivot's and the larger one kept, which needs no lane to search by itself:
// Sorensen, "Analysis of pairwise pivoting in Gaussian elimination".
func (l Level) Solve(matrix []Pack, n int) {
	rows := len(matrix) / (n + Sides)
	_ = matrix[n*(n+Sides)-1]
	if !l.solveVector(matrix, rows, n) {
		solvePortable(matrix, rows, n)
	}
}

func combinePortable(out []Pack, s *Sparse, in []Pack) {
	entries := s.entries
	for i, length := range s.lengths {
		var sum Pack
		for _, e := range entries[:length] {
			p := &in[e.offset/packBytes]
			for lane := range Lanes {
				sum.Re[lane] += e.weight * p.Re[lane]
				sum.Im[lane] += e.weight * p.Im[lane]
			}
		}
		out[i], entries = sum, entries[length:]
	}
}

func exponentiatePortable(packs []Pack) {
	for lane := range Lanes {
		top := packs[0].Re[lane]
		for i := range packs {
			top = max(top, packs[i].Re[lane])
		}
		for i := range packs {
			p := &packs[i]
			size := math.Exp(max(p.Re[lane]-top, leastExponent))
			sin, cos := math.Sincos(p.Im[lane])
			p.Re[lane], p.Im[lane] = size*cos, size*sin
		}
	}
}

// leastNorm keeps a pivot of 0 from making its lane's other columns undefined.
const leastNorm = 1e-280

func norm(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

func reciprocal(z complex128) complex128 {
	scale := 1 / max(norm(z), leastNorm)
	return complex(real(z)*scale, -imag(z)*scale)
}

func solvePortable(matrix []Pack, rows, n int) {
	width := n + Sides
	for k := range n {
		pivot := matrix[k*width+k : (k+1)*width]
		for i := k + 1; i < rows; i++ {
			row := matrix[i*width+k : (i+1)*width]
			for lane := range Lanes {
				if norm(row[0].At(lane)) > 0 {
					eliminateLane(pivot, row, lane)
				}
			}
		}
	}
	for k := n - 1; k >= 0; k-- {
		row := matrix[k*width : (k+1)*width]
		for lane := range Lanes {
			inverse := reciprocal(row[k].At(lane))
			for side := n; side < width; side++ {
				sum := row[side].At(lane)
				for j := k + 1; j < n; j++ {
					sum -= row[j].At(lane) * matrix[j*width+side].At(lane)
				}
				row[side].Set(lane, sum*inverse)
			}
		}
	}
}

func eliminateLane(pivot, row []Pack, lane int) {
	high, low := pivot, row
	if norm(row[0].At(lane)) > norm(pivot[0].At(lane)) {
		high, low = row, pivot
	}
	factor := low[0].At(lane) * reciprocal(high[0].At(lane))
	for j := range pivot {
		p, q := high[j].At(lane), low[j].At(lane)
		pivot[j].Set(lane, p)
		row[j].Set(lane, q-factor*p)
	}
}
