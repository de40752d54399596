// Package room keeps the program within the memory that it may use, since Go cannot recover from a failed allocation.
//
// There are two kinds of limit. That of the user, the machine or a control group is on what the program holds. A ulimit
// is on what it has mapped, and Go never unmaps its heap, so there the gaps count too.
package room

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"runtime/metrics"
	"sync"

	"github.com/docker/go-units"
)

// Limit is a number of bytes that the program may hold. 0 stands for most of what the machine allows.
type Limit int64

// FullError says that memory has run out, or would.
type FullError struct {
	Limit int64
	// Wanted is the size of the allocation that was not made, or 0.
	Wanted float64
}

func (e *FullError) Error() string {
	text := "memory ran out at the limit of " + units.BytesSize(float64(e.Limit))
	if e.Wanted > 0 {
		text += fmt.Sprintf(": the next step needs %s more", units.BytesSize(e.Wanted))
	}
	return text
}

// Mappable returns how much a ulimit leaves for Go's memory in all, or 0 if there is none.
var Mappable = sync.OnceValue(func() int64 {
	left, limited := unmapped()
	if !limited {
		return 0
	}
	return max(1, left+measure().mapped)
})

// Bytes returns the limit that is in force.
func (l Limit) Bytes() int64 {
	bytes := int64(l)
	if bytes <= 0 {
		bytes = cmp.Or(Machine()/10*9, math.MaxInt64)
	}
	if mappable := Mappable(); mappable > 0 {
		bytes = min(bytes, mappable/10*7)
	}
	return bytes
}

// usage is Go's memory: mapped is all of it, and idle what the heap could use again.
type usage struct{ mapped, idle int64 }

func measure() usage {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples)
	return usage{int64(samples[0].Value.Uint64()), int64(samples[1].Value.Uint64() + samples[2].Value.Uint64())}
}

// Check returns a *FullError unless so many more bytes fit, in one piece, once the garbage is gone.
func (l Limit) Check(more float64) error { return l.check(more, 0) }

// check lets the program go past the limit by a share of it, and as far into the margin of a ulimit.
func (l Limit) check(more, leeway float64) error {
	limit := l.Bytes()
	fits := func() bool {
		u := measure()
		return float64(u.mapped-u.idle)+more <= float64(limit)*(1+leeway) && u.canMap(more, leeway)
	}
	if fits() {
		return nil
	}
	if more < float64(limit) {
		runtime.GC()
	}
	if fits() {
		return nil
	}
	return &FullError{limit, more}
}

// canMap reports whether a ulimit allows an allocation, and leaves a margin to stop and to print in.
func (u usage) canMap(more, leeway float64) bool {
	if Mappable() == 0 {
		return true
	}
	// Idle memory lies in pieces, so a large allocation can count on little of it.
	const scattered = 4
	left, _ := unmapped()
	margin := float64(Mappable()) / 6 * (1 - 2*leeway)
	return float64(left) >= more+margin || float64(u.idle) >= scattered*more+margin
}
