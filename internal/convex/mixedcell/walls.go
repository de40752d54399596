package mixedcell

import (
	"cmp"
	"math/bits"
)

// wall is a point that falls towards the level of its equation's pair. Its height above them is a form in the lifts,
// and the wall that comes first has the lexicographically least quotient of that form by its rate.
type wall struct {
	equation, point int32
	rate            int64
	part            int64 // volume times the coordinate on the edge at hand
}

// nextWall returns the point that next comes level with its pair, while the simplex of one equation rises.
func (t *tracker) nextWall(c node, stage int) (_ wall, meets bool) {
	walls := t.falling(c, stage)
	for k := 0; len(walls) > 1; k++ {
		walls = t.earliest(c, t.stages[stage], walls, k)
	}
	if len(walls) == 0 {
		return wall{}, false
	}
	return walls[0], true
}

// falling returns walls ahead, in the order of the lifts, among which is the next. They have their parts on edge 0.
func (t *tracker) falling(c node, stage int) []wall {
	own, pair, s := t.own[stage], c.pairs[stage], &t.scan
	motion, sign := int64(min(1, pair[0]/own)-min(1, pair[1]/own)), int64(cmp.Compare(c.pairs[0][1], c.pairs[0][0]))
	for i, x := range c.column(stage) {
		t.moving[i] = motion * x
	}
	t.moving[c.n], s.walls, s.start = c.volume, s.walls[:0], 0
	narrow := c.isNarrow() && c.n < len(s.packed)
	if narrow {
		for i, x := range c.column(0) {
			s.packed[i] = t.moving[i]<<32 + sign*x
		}
		s.packed[c.n], s.least, s.leastRate = c.volume<<32, 1, 0
	}
	for j := range t.stages[stage] {
		switch list := &t.stages[stage][j]; {
		case motion == 0 && j != stage:
		case narrow && j > 0:
			s.sift(list, int32(j), c.pairs[j][0], sign)
		default:
			s.keepAll(list, int32(j), c.pairs[j][0], t.moving, c.column(0))
		}
	}
	return s.walls
}

// scan is a pass over the points that keeps only the walls that the first lift does not rule out. Most of the time
// goes here, so one running product serves two vectors.
type scan struct {
	// packed has the motion in its high halves, and in its low ones column 0, with the sign of the first lift.
	packed [256]int64
	walls  []wall
	// The least quotient so far, and the place of the first wall that has it.
	least, leastRate int64
	start            int
}

// keepAll adds every point of an equation that falls, given one of its pair.
func (s *scan) keepAll(l *pointList, equation, level int32, moving, first []int64) {
	levelClimb, levelPart := l.moved[level].dot(moving), l.points[level].dot(first)
	for i, p := range l.moved {
		if rate := levelClimb - p.dot(moving); rate > 0 {
			s.walls = append(s.walls, wall{equation, int32(i), rate, l.points[i].dot(first) - levelPart})
		}
	}
	s.start = len(s.walls)
}

// sift goes through the points of an equation other than the first, given one of its pair.
func (s *scan) sift(l *pointList, equation, level int32, sign int64) {
	product := int64(1<<31) - l.moved[level].dot(s.packed[:])
	for steps := l.steps; ; steps = steps[1:] {
		if steps, product = s.seek(steps, product); len(steps) == 0 {
			return
		}
		part, rate := int64(uint32(product))-1<<31, -(product >> 32)
		if part*s.leastRate < s.least*rate {
			s.walls, s.least, s.leastRate = s.walls[:s.start], part, rate
		}
		s.walls = append(s.walls, wall{equation, steps[0].point, rate, sign * part})
	}
}

// seek takes steps until a point falls and comes no later than the least. It calls nothing, to stay in registers.
//
//go:noinline
func (s *scan) seek(steps []step, product int64) ([]step, int64) {
	least, leastRate := s.least, s.leastRate
	bound := leastRate<<31 + 1
	for i := range steps {
		st := &steps[i]
		product += st.factors[0]*s.packed[st.coordinates[0]] + st.factors[1]*s.packed[st.coordinates[1]]
		// Whether a point falls is a toss of a coin, so the one branch asks all at once.
		if (int64(uint32(product))*leastRate+least*(product>>32)-bound)&product&st.arrives < 0 {
			return steps[i:], product
		}
	}
	return nil, product
}

// earliest keeps the walls that come first as far as the lifts of equation k tell. None belongs to an earlier one.
func (t *tracker) earliest(c node, lists []pointList, walls []wall, k int) []wall {
	pair, column, measured := c.pairs[k], c.column(k), false
	for _, lift := range [2]int32{min(pair[0], pair[1]), max(pair[0], pair[1])} {
		if walls = afterOwnLifts(walls, k, lift); len(walls) == 1 || measured && int(walls[0].equation) != k {
			break
		}
		if !measured && k > 0 {
			measure(c, lists, walls, column)
		}
		measured = true
		walls = leastAt(c, walls, k, lift == pair[0])
	}
	return afterOwnLifts(walls, k, int32(len(lists[k].points)))
}

// afterOwnLifts drops the points of equation k below an index: the lift of each delays it, and no other.
func afterOwnLifts(walls []wall, k int, end int32) []wall {
	for len(walls) > 1 && int(walls[0].equation) == k && walls[0].point < end {
		walls = walls[1:]
	}
	return walls
}

func measure(c node, lists []pointList, walls []wall, column []int64) {
	equation, level := int32(-1), int64(0)
	var points []point
	for i := range walls {
		w := &walls[i]
		if w.equation != equation {
			equation, points = w.equation, lists[w.equation].points
			level = points[c.pairs[equation][0]].dot(column)
		}
		w.part = points[w.point].dot(column) - level
	}
}

// leastAt keeps the walls whose heights, over their rates, depend least on the lift of one point of pair k.
func leastAt(c node, walls []wall, k int, first bool) []wall {
	sign, own := int64(-1), int64(0)
	if first {
		sign, own = 1, c.volume
	}
	kept, narrow := 0, c.isNarrow()
	least, leastRate := int64(1), int64(0) // infinite
	for i := range walls {
		w := &walls[i]
		coefficient := sign * w.part
		if int(w.equation) == k {
			coefficient -= own
		}
		order := coefficient*leastRate - least*w.rate
		if !narrow {
			order = int64(compareProducts(coefficient, leastRate, least, w.rate))
		}
		if order > 0 {
			continue
		}
		if order < 0 {
			kept, least, leastRate = 0, coefficient, w.rate
		}
		walls[kept] = *w
		kept++
	}
	return walls[:kept]
}

// compareProducts compares a·p with b·q, where p and q are not negative.
func compareProducts(a, p, b, q int64) int {
	highA, lowA := bits.Mul64(uint64(a), uint64(p))
	highB, lowB := bits.Mul64(uint64(b), uint64(q))
	return cmp.Or(cmp.Compare(int64(highA)-p&(a>>63), int64(highB)-q&(b>>63)), cmp.Compare(lowA, lowB))
}
