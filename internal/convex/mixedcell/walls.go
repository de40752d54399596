package mixedcell

import (
	"cmp"
	"math/bits"
	"slices"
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

// falling returns the walls ahead, in the order of the lifts.
func (t *tracker) falling(c node, stage int) []wall {
	own, pair := t.own[stage], c.pairs[stage]
	motion, moving, walls := int64(min(1, pair[0]/own)-min(1, pair[1]/own)), c.column(stage), t.walls[:0]
	for j := range t.stages[stage] {
		if motion == 0 && j != stage {
			continue
		}
		list := &t.stages[stage][j]
		rates := t.products[:len(list.points)]
		var product int64
		for _, s := range list.steps {
			product += s.factor * moving[s.coordinate]
			rates[s.point] = motion * product
		}
		if j == stage {
			for i := range rates[own:] {
				rates[int(own)+i] += c.volume
			}
		}
		// Every point is written and only those that fall are kept, since a branch would be a toss of a coin.
		level, kept := rates[c.pairs[j][0]], len(walls)
		walls = slices.Grow(walls, len(rates))[:kept+len(rates)]
		for i, rate := range rates {
			walls[kept] = wall{equation: int32(j), point: int32(i), rate: level - rate}
			kept += int(uint64(rate-level) >> 63)
		}
		walls = walls[:kept]
	}
	t.walls = walls
	return walls
}

// earliest keeps the walls that come first as far as the lifts of equation k tell. None belongs to an earlier one.
func (t *tracker) earliest(c node, lists []pointList, walls []wall, k int) []wall {
	pair, column, measured := c.pairs[k], c.column(k), false
	for _, lift := range [2]int32{min(pair[0], pair[1]), max(pair[0], pair[1])} {
		if walls = afterOwnLifts(walls, k, lift); len(walls) == 1 || measured && int(walls[0].equation) != k {
			break
		}
		if !measured {
			measure(c, lists, walls, column)
			measured = true
		}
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
	kept := 0
	var least, leastRate int64
	for _, w := range walls {
		coefficient := -w.part
		if first {
			if coefficient = w.part; int(w.equation) == k {
				coefficient -= c.volume
			}
		}
		if order := compareProducts(coefficient, leastRate, least, w.rate); kept == 0 || order < 0 {
			walls[0], kept, least, leastRate = w, 1, coefficient, w.rate
		} else if order == 0 {
			walls[kept] = w
			kept++
		}
	}
	return walls[:kept]
}

// compareProducts compares a·p with b·q, where p and q are not negative.
func compareProducts(a, p, b, q int64) int {
	if (uint64(a+1<<narrowBits)|uint64(b+1<<narrowBits)|uint64(p|q)<<1)>>(narrowBits+1) == 0 {
		return cmp.Compare(a*p, b*q)
	}
	highA, lowA := bits.Mul64(uint64(a), uint64(p))
	highB, lowB := bits.Mul64(uint64(b), uint64(q))
	return cmp.Or(cmp.Compare(int64(highA)-p&(a>>63), int64(highB)-q&(b>>63)), cmp.Compare(lowA, lowB))
}
