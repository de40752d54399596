//go:build unix

package main

import (
	"errors"
	"slices"
)

// threads also runs two copies of one thread at once. They share nothing, so their gain is what the machine can give.
func (b *bench) threads() {
	printHead("Input", "Command", "One thread", "Two threads", "Ratio", "Two copies at once", "Their gain")
	for _, q := range []question{
		cyclic(8, modularBasis), katsura(10, "solve"), stored("matrices-3x5-rank-2", "variety --symmetry none"),
		katsura(11, modularBasis), lines(7, "variety --symmetry none"), cyclic(8, "solve --torus"),
		stored("six-quadrics", "puiseux --terms 4"),
	} {
		if !b.wants(q.name) || b.ctx.Err() != nil {
			continue
		}
		alone := b.asking(q, "--threads", "1")
		twice := append([]string{"sh", "-c", `"$@" >other & "$@" && wait $!`, "sh"}, alone...)
		m, err := b.medians(q.input, alone, b.asking(q, "--threads", "2"), twice)
		if err == nil && slices.ContainsFunc(m, func(run measurement) bool { return run.stopped || run.output != m[0].output }) {
			err = errors.New("a run was stopped, or the answer depends on the threads")
		}
		if err != nil {
			b.fail(q.name, err)
			continue
		}
		one := m[0].wall.Seconds()
		printRow(q.name, "`"+q.command+"`", m[0].time(), m[1].time(), significant(one/m[1].wall.Seconds()), m[2].time(), significant(2*one/m[2].wall.Seconds()))
	}
}
