package lattice

// Words are for exponents and directions that a stated limit keeps small, and that answers hold as they are.

// GCD returns the greatest common divisor of two words, which is not negative.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// Primitive returns a vector's primitive direction and its content, which is 0 only for the zero vector.
func Primitive(v []int64) (direction []int64, content int64) {
	for _, x := range v {
		content = GCD(content, x)
	}
	direction = make([]int64, len(v))
	for i, x := range v {
		direction[i] = x / max(content, 1)
	}
	return direction, content
}
