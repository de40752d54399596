package homotopy

// maxNodes is twice the number of points that a prediction may use.
const maxNodes = 10

// predictor extrapolates by Hermite's polynomial through the last points and their tangents. Those come free with
// the Newton steps, so a prediction costs no evaluation.
type predictor struct {
	// nodes are the points' s relative to the newest, each twice, and differences[j] is the divided difference over
	// the first j + 2 of them. Only changes of y enter, which keeps small ones accurate.
	nodes       [maxNodes]complex128
	differences [maxNodes - 1][]complex128
	spare       [maxNodes - 1][]complex128
	count       int
}

func newPredictor(n int) (p predictor) {
	for j := range p.differences {
		p.differences[j], p.spare[j] = make([]complex128, n), make([]complex128, n)
	}
	return p
}

func (p *predictor) restart(tangent []complex128) {
	copy(p.differences[0], tangent)
	p.nodes[0], p.nodes[1], p.count = 0, 0, 2
}

// predict sets change to that of y over a step.
func (p *predictor) predict(change []complex128, step complex128) {
	copy(change, p.differences[p.count-2])
	for j := p.count - 3; j >= 0; j-- {
		offset := step - p.nodes[j+1]
		for k, d := range p.differences[j] {
			change[k] = change[k]*offset + d
		}
	}
	for k := range p.differences[0] {
		change[k] *= step
	}
}

// advance takes in the point after a step, and keeps at most limit nodes.
func (p *predictor) advance(step complex128, change, tangent []complex128, limit int) {
	for pass := range 2 {
		if pass == 0 {
			for j := range p.count {
				p.nodes[j] -= step
			}
			inverse := 1 / step
			for k := range p.spare[0] {
				p.spare[0][k] = change[k] * inverse
			}
		} else {
			copy(p.spare[0], tangent)
		}
		p.count = min(p.count+1, limit)
		for j := 1; j < p.count-1; j++ {
			z := -p.nodes[j]
			scale := 1 / squared(z)
			inverse, next, lower, old := complex(real(z)*scale, -imag(z)*scale), p.spare[j], p.spare[j-1], p.differences[j-1]
			for k := range next {
				next[k] = (lower[k] - old[k]) * inverse
			}
		}
		copy(p.nodes[1:], p.nodes[:maxNodes-1])
		p.nodes[0], p.differences, p.spare = 0, p.spare, p.differences
	}
}
