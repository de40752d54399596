//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"strings"
)

// The peers of singularity, decompose and solve --exact. Each ends its output with one number to compare.

var singularBranches = peer{"Singular hnexpansion", []string{"Singular"}, func(s system) (string, string) {
	return s.singular("hnoether.lib", `def found = hnexpansion(i[1]); if (typeof(found[1]) == "ring") { def S = found[1]; setring S; delta(hne); } else { delta(found); }`)
}, "δ", sameNumber(func(a counted) int { return a.Delta })}

var singularGenus = peer{"Singular genus", []string{"Singular"}, func(s system) (string, string) {
	return s.singular("normal.lib", "genus(i);")
}, "genus", sameNumber(func(a counted) int { return a.Genus })}

var singularPrimes = peer{"Singular minAssGTZ", []string{"Singular"}, func(s system) (string, string) {
	return s.singular("primdec.lib", "size(minAssGTZ(i));")
}, "number of components", sameNumber(func(a counted) int { return len(a.Components) })}

// msolveParametrisation does not isolate the real roots. Its output starts "[0, [0, variables, degree,".
var msolveParametrisation = peer{"msolve", []string{msolveProgram}, func(s system) (string, string) {
	return quoted(msolveProgram) + ` -P 2 -t 2 -f input -o output && head -c 200 output | tr -d '\n' | cut -d, -f4`,
		fmt.Sprintf("%s\n0\n%s\n", s.variables(), s.ideal())
}, "number of solutions", sameNumber(func(a counted) (total int) {
	for _, c := range a.Classes {
		total += c.Solutions
	}
	return total
})}

type counted struct {
	Delta, Genus, Dimension int
	Components              []any
	Classes                 []struct{ Solutions int }
}

func sameNumber(number func(counted) int) func(system, string, string) error {
	return func(_ system, ours, theirs string) error {
		var answer counted
		if err := json.Unmarshal([]byte(ours), &answer); err != nil {
			return err
		}
		words := strings.Fields("nothing " + theirs)
		if last := words[len(words)-1]; last != fmt.Sprint(number(answer)) {
			return fmt.Errorf("%d against %s", number(answer), last)
		}
		return nil
	}
}

// adjacentMinors are those of size 2 in a generic matrix.
func adjacentMinors(rows, columns int, command string) question {
	return question{fmt.Sprintf("adjacent minors %d×%d", rows, columns), command, join((rows-1)*(columns-1), "\n", func(k int) string {
		corner := k/(columns-1)*columns + k%(columns-1)
		return fmt.Sprintf("%s*%s - %s*%s", x(corner), x(corner+columns+1), x(corner+1), x(corner+columns))
	})}
}
