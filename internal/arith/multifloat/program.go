package multifloat

// Program is a straight-line program. Its first registers are inputs, and each later one comes from those before it.
// No step is made twice.
type Program struct {
	inputs int
	steps  []step
	known  map[step]int
}

type step struct {
	operation operation
	a, b      int32
}

type operation int32

const (
	adding operation = iota
	subtracting
	multiplying
	inverting
)

// NewProgram returns a program without steps.
func NewProgram(inputs int) *Program { return &Program{inputs: inputs, known: map[step]int{}} }

// Len returns the number of registers.
func (p *Program) Len() int { return p.inputs + len(p.steps) }

func (p *Program) register(o operation, a, b int) int {
	s := step{o, int32(a), int32(b)}
	register, ok := p.known[s]
	if !ok {
		register = p.Len()
		p.steps, p.known[s] = append(p.steps, s), register
	}
	return register
}

// Sum returns the register of a + b.
func (p *Program) Sum(a, b int) int { return p.register(adding, a, b) }

// Difference returns the register of a − b.
func (p *Program) Difference(a, b int) int { return p.register(subtracting, a, b) }

// Product returns the register of a·b.
func (p *Program) Product(a, b int) int { return p.register(multiplying, a, b) }

// Inverse returns the register of 1/a.
func (p *Program) Inverse(a int) int { return p.register(inverting, a, a) }

func result[T Number[T]](s step, registers []T) T {
	switch a, b := registers[s.a], registers[s.b]; s.operation {
	case adding:
		return a.Add(b)
	case subtracting:
		return a.Sub(b)
	case multiplying:
		return a.Mul(b)
	default:
		return a.Inverse()
	}
}

// Run fills the registers after the inputs. There may be fewer than the program has.
func Run[T Number[T]](p *Program, registers []T) {
	if quads, ok := any(registers).([]Quad); ok {
		runQuads(p, quads)
		return
	}
	for i, s := range p.steps[:len(registers)-p.inputs] {
		registers[p.inputs+i] = result(s, registers)
	}
}

// runQuads copies no Quad, which would take longer than the arithmetic.
func runQuads(p *Program, registers []Quad) {
	for i, s := range p.steps[:len(registers)-p.inputs] {
		switch out, a, b := &registers[p.inputs+i], &registers[s.a], &registers[s.b]; s.operation {
		case adding:
			out.setSum(a, b)
		case multiplying:
			out.setProduct(a, b)
		default:
			*out = result(s, registers)
		}
	}
}
