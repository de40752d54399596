//go:build unix

package main

import (
	"errors"
	"fmt"
	"os/exec"
	"strings"
)

var races = []struct {
	question
	peer peer
}{
	{stored("gaussian-coefficients", "lift --at 1 --terms 20"), singularLifting},
	{stored("symmetric-functions", "lift --at 0,1,1 --terms 10"), singularLifting},
	{stored("knot-8-1-first-ray", "lift --at 0,-1,0,-1,0,-1,0,0,-1 --terms 8"), singularLifting},
	{stored("jordan-block", "puiseux --order 150"), singularPuiseux},
	{catalan(5000), pariNewton},
	{cyclic(8, modularBasis), singularBasis},
	{katsura(8, "groebner"), singularBasis},
	{cyclic(8, modularBasis), msolve},
	{noon(8, modularBasis), msolve},
	{noon(9, modularBasis), msolve},
	{cyclic(9, modularBasis), msolve},
	{eco(13, modularBasis), msolve},
	{katsura(12, modularBasis), msolve},
	{cyclic(8, modularBasis+" --certify"), msolve},
	{noon(8, modularBasis+" --certify"), msolve},
	{katsura(8, "groebner"), msolve},
	{cyclic(7, "solve --torus"), phc},
	{katsura(10, "solve"), phc},
	{stored("knot-8-1", "curve --method numeric"), gfanCurve},
	{stored("knot-8-1", "curve --method exact"), gfanCurve},
	{stored("hankel-4x4-rank-2", "variety"), gfan},
	{stored("hankel-4x4-rank-2", "variety"), singularVariety},
	{stored("matrices-3x5-rank-2", "variety"), gfan},
	{stored("matrices-3x5-rank-2", "variety --symmetry none"), gfan},
	{stored("grassmannian-3-6", "variety"), gfan},
	{stored("matrices-3x4-rank-1", "fan"), gfanBases},
	{stored("dyadic-surface", "variety --valuation 2"), singularAdic},
	{stored("two-deep-branches", "singularity"), singularBranches},
	{stored("cuspidal-curve", "singularity --all"), singularGenus},
	{adjacentMinors(3, 5, "decompose"), singularPrimes},
	{cyclic(6, "decompose"), singularPrimes},
	{katsura(9, "solve --exact"), msolveParametrisation},
	{homogeneousCyclic(10, "prevariety"), gfanPrevariety},
	{homogeneousCyclic(10, "prevariety --symmetry none"), gfanPrevariety},
	{question{"Dr(3,6)", "prevariety", "dressian(3, 6)"}, gfanPrevariety},
	{question{"Dr(3,6)", "prevariety --symmetry none", "dressian(3, 6)"}, gfanPrevariety},
	{cyclic(12, "mixed-volume"), gfanMixedVolume},
	{noon(16, "mixed-volume"), gfanMixedVolume},
	{stored("three-cubics", "intersect"), gfanStable},
}

func (b *bench) race() {
	printHead("Input", "Command", "Tropos", "Memory", "Peer", "Time", "Memory", "Ratio", "Answers")
	done := map[string]measurement{} // a peer is not asked the same twice
	for _, r := range races {
		if !b.wants(r.name, r.peer.name, r.peer.programs[0], strings.Fields(r.command)[0]) || b.ctx.Err() != nil {
			continue
		}
		ours, err := b.ours(r.question)
		if err != nil {
			b.fail(r.name, err)
			continue
		}
		row := []string{r.name, "`" + r.command + "`", ours.time(), ours.megabytes(), r.peer.name}
		if missing := r.peer.missing(); missing != "" {
			printRow(append(row, missing+" is not installed", "", "", "")...)
			continue
		}
		s, err := newSystem(r.question)
		if err != nil {
			b.fail(r.name, err)
			continue
		}
		line, input := r.peer.script(s)
		theirs, ok := done[line+input]
		if !ok {
			if theirs, err = b.median(input, "bash", "-o", "pipefail", "-c", line); err != nil {
				b.fail(r.name+", "+r.peer.name, err)
				continue
			}
			done[line+input] = theirs
		}
		ratio := significant(theirs.wall.Seconds() / ours.wall.Seconds())
		if theirs.stopped {
			printRow(append(row, theirs.time(), "", "> "+ratio, "")...)
			continue
		}
		verdict := "same " + r.peer.compared
		if err := r.peer.agree(s, ours.output, theirs.output); err != nil {
			verdict, b.failed = fmt.Sprint("DIFFERENT: ", err), true
		}
		printRow(append(row, theirs.time(), theirs.megabytes(), ratio, verdict)...)
	}
}

// missing names a program that the peer needs and that is not installed.
func (p peer) missing() string {
	for _, program := range p.programs {
		if _, err := exec.LookPath(program); err != nil && !errors.Is(err, exec.ErrDot) {
			return program
		}
	}
	return ""
}
