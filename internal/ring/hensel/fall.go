package hensel

// Fall returns how steeply an edge of a Newton polygon falls from left to right, as m/q in lowest terms with a positive q.
func Fall(left, right [2]int) (m, q int) {
	m, q = left[1]-right[1], right[0]-left[0]
	divisor := q
	for rest := max(m, -m); rest != 0; {
		divisor, rest = rest, divisor%rest
	}
	return m / divisor, q / divisor
}
