package csa

import (
	"math"
	"math/bits"
)

// segments is an individual's candidate set: every pair of positions, in a random order.
// A keyed permutation and a counter stand in for the list.
type segments struct {
	key, drawn, count uint64
}

func newSegments(positions int, key uint64) segments {
	return segments{key: key, count: uint64(positions) * uint64(positions-1) / 2}
}

func (s *segments) empty() bool { return s.drawn == s.count }

// draw removes a segment from the set, and returns its positions, i < j.
func (s *segments) draw() (i, j int) {
	// Permuting again until the value is in range is still a permutation of the range.
	pair := s.permute(s.drawn)
	for pair >= s.count {
		pair = s.permute(pair)
	}
	s.drawn++
	// Pairs are numbered by j, then i: pair = j(j-1)/2 + i.
	j = int((1 + math.Sqrt(float64(1+8*pair))) / 2)
	return int(pair) - j*(j-1)/2, j
}

// permute is a Feistel network over the fewest bits, an even number, that hold count.
func (s *segments) permute(x uint64) uint64 {
	const rounds, multiplier = 4, 0x9e3779b97f4a7c15
	half := (bits.Len64(s.count) + 1) / 2
	left, right := x>>half, x&(1<<half-1)
	for round := range uint64(rounds) {
		mixed := (right + s.key + round<<32) * multiplier
		mixed = (mixed ^ mixed>>32) * multiplier
		left, right = right, left^mixed>>(64-half)
	}
	return left<<half | right
}
