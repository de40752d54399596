//go:build unix

package main

import (
	"embed"
	"fmt"
	"slices"
	"strings"
)

//go:embed inputs
var inputs embed.FS

// question is a command with its flags, and its input in Tropos's own language.
type question struct{ name, command, input string }

// flag returns a flag's value, or "".
func (q question) flag(name string) string {
	words := strings.Fields(q.command)
	if at := slices.Index(words, name); at >= 0 {
		return words[at+1]
	}
	return ""
}

func stored(name, command string) question {
	text, err := inputs.ReadFile("inputs/" + name + ".txt")
	if err != nil {
		panic(err)
	}
	return question{name, command, string(text)}
}

func join(n int, separator string, part func(i int) string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = part(i)
	}
	return strings.Join(parts, separator)
}

func x(i int) string { return fmt.Sprint("x", max(i, -i)) }

func cyclic(n int, command string) question {
	product := func(start, length int) string {
		return join(length, "*", func(k int) string { return x((start + k) % n) })
	}
	sums := join(n-1, "\n", func(i int) string { return join(n, " + ", func(start int) string { return product(start, i+1) }) })
	return question{fmt.Sprint("cyclic", n), command, sums + "\n" + product(0, n) + " - 1\n"}
}

// homogeneousCyclic leaves out the last equation, which only fixes the scale.
func homogeneousCyclic(n int, command string) question {
	q := cyclic(n, command)
	q.input = strings.Join(strings.Split(q.input, "\n")[:n-1], "\n")
	return q
}

func katsura(n int, command string) question {
	quadrics := join(n, "\n", func(m int) string {
		return join(2*n+1-m, " + ", func(k int) string { return x(n-k) + "*" + x(m-n+k) }) + " - " + x(m)
	})
	return question{fmt.Sprint("katsura", n), command, quadrics + "\n" + join(2*n+1, " + ", func(k int) string { return x(k - n) }) + " - 1\n"}
}

func noon(n int, command string) question {
	squares := join(n, " + ", func(k int) string { return x(k) + "^2" })
	return question{fmt.Sprint("noon", n), command, join(n, "\n", func(i int) string {
		return fmt.Sprintf("10*%[1]s*(%[2]s - %[1]s^2) - 11*%[1]s + 10", x(i), squares)
	})}
}

// eco is the economics model of Morgan, "Solving polynomial systems using continuation".
func eco(n int, command string) question {
	products := join(n-1, "\n", func(i int) string {
		return fmt.Sprintf("(%s%s)*%s - %d", x(i+1), join(n-2-i, "", func(k int) string { return " + " + x(k+1) + "*" + x(k+i+2) }), x(n), i+1)
	})
	return question{fmt.Sprint("eco", n), command, products + "\n" + join(n-1, " + ", func(k int) string { return x(k + 1) }) + " + 1\n"}
}

func catalan(order int) question {
	return question{"catalan", fmt.Sprint("puiseux --order ", order), "t*y^2 - y + 1\n"}
}

// lines is the Grassmannian G(2, n).
func lines(n int, command string) question {
	var relations []string
	for l := range n {
		for k := range l {
			for j := range k {
				for i := range j {
					relations = append(relations, fmt.Sprintf("p%[1]d%[2]d*p%[3]d%[4]d - p%[1]d%[3]d*p%[2]d%[4]d + p%[1]d%[4]d*p%[2]d%[3]d", i, j, k, l))
				}
			}
		}
	}
	return question{fmt.Sprintf("G(2,%d)", n), command, strings.Join(relations, "\n")}
}

const modularBasis = "groebner --prime 1073741827"
