package differential

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/tropos/tropos"
	"github.com/tropos/tropos/internal/corpus"
	"github.com/tropos/tropos/internal/trialtest"
)

// singular runs a script on the ideal i, and returns the words that it prints. The prime is the largest at which
// Singular factors, and t is a number at which nothing special happens.
func (c *trial) singular(script string) []string {
	command := exec.CommandContext(c.ctx, "Singular", "-q", "--no-rc")
	command.Stdin = strings.NewReader(fmt.Sprintf("ring r = 536870909, (%s), dp; number t = 314159265; option(redSB);\nideal i = %s;\n%s\nquit;\n",
		strings.Join(c.Names(), ","), strings.ReplaceAll(strings.Join(c.Equations, ","), "10^", "number(10)^"), script))
	out, err := command.Output()
	if c.ctx.Err() != nil {
		c.Skip("Singular did not answer in time")
	}
	if err != nil || strings.Contains(string(out), "?") {
		c.Fatalf("Singular: %v\n%s", err, out)
	}
	return strings.Fields(string(out))
}

// isolatedPoints prints whether there are larger components, and the isolated points with and without multiplicity.
const isolatedPoints = `LIB "primdec.lib"; i = std(i); dim(i) > 0;
	list found = minAssGTZ(i); int k; int distinct;
	for (k = 1; k <= size(found); k++) {
		if (dim(std(found[k])) > 0) { i = std(sat(i, found[k])[1]); } else { distinct = distinct + vdim(std(found[k])); }
	}
	vdim(i); distinct;`

func TestSolveCountsAsSingularDoes(t *testing.T) {
	trialtest.NeedProgram(t, "Singular")
	compare(t, 27, func(n int) corpus.System { return corpus.Draw(n, 0, false, 0) }, func(c *trial) {
		answer := ask(c, tropos.Solve, tropos.SolveOptions{})
		var total int64
		printed := map[string]bool{}
		for _, s := range answer.Solutions {
			total += s.Multiplicity
			printed[fmt.Sprint(s.Point)] = true
		}
		larger := map[bool]int{true: 1}[answer.PositiveDimensional]
		c.same("larger components, and points with and without multiplicity", []any{larger, total, len(printed)}, c.singular(isolatedPoints))
	})
}

func TestPuiseuxCountsAsSingularDoes(t *testing.T) {
	trialtest.NeedProgram(t, "Singular")
	compare(t, 27, func(n int) corpus.System { return corpus.Draw(n, 0, true, 0) }, func(c *trial) {
		total := int64(-1)
		if answer := ask(c, tropos.Puiseux, tropos.PuiseuxOptions{Precision: tropos.Precision{Terms: 2}}); answer != nil {
			total = 0
			for _, b := range answer.Branches {
				total += b.Solutions * b.Multiplicity
			}
		}
		c.same("solutions", []int64{total}, c.singular("vdim(std(i));"))
	})
}

func TestGroebnerGivesSingularsBasis(t *testing.T) {
	trialtest.NeedProgram(t, "Singular")
	compare(t, 27, func(n int) corpus.System { return corpus.Draw(n, n%2, false, 0) }, func(c *trial) {
		answer := ask(c, tropos.Groebner, tropos.GroebnerOptions{})
		basis := strings.Join(append([]string{"0"}, answer.Basis...), ",")
		c.same("dimension, and equality of the bases", []int{*answer.Dimension, 1},
			c.singular("i = std(i); dim(i); matrix(simplify(i, 3)) == matrix(simplify(ideal("+basis+"), 2));"))
	})
}
