package csaplus

import (
	"context"
	"math"
)

// generations is how many times a phase of annealing stops to look at its chains and its budget.
const generations = 200

// ramp is a value that moves geometrically over a phase.
type ramp struct{ from, to float64 }

func (r ramp) at(progress float64) float64 { return r.from * math.Pow(r.to/r.from, progress) }

// phase is a stretch of the search in which the chains cool, or cross, while they compete.
type phase struct {
	// share is the part that the phase takes of what is left of its stage's budget.
	share float64
	// size is the number of chains.
	size ramp
	// heat is in mean legs. A phase without it crosses its chains instead.
	heat ramp
	// width places the band between a mean leg, at 0, and the longest route, at 1.
	width [2]float64
	// mix is the number of mutations for each stop between crossings.
	mix   float64
	start byte
}

// run carries out a phase. It returns false if the stage is over.
func (s *search) run(ctx context.Context, b budget, p phase, done func() bool) bool {
	size := func(x float64) int { return max(1, int(math.Round(p.size.at(x)))) }
	switch {
	case p.start != 'k':
		s.seed(ctx, size(0), p.start == 'f')
	case size(0) > len(s.chains):
		s.branch(size(0))
	}
	stalled := 0
	for x := b.progress(); x < 1; x = b.progress() {
		if ctx.Err() != nil || done() {
			return false
		}
		s.setClimate(p, x)
		if size(x) < len(s.chains) {
			s.compete(size(x))
		}
		if p.mix == 0 {
			s.mutate(ctx, min(b.left(), max(int64(b.expected()/generations), int64(batchSize*len(s.chains)))))
		} else {
			if stalled++; stalled > patience || b.left() < s.crossIterations() {
				break
			}
			if s.cross(ctx) {
				stalled = 0
			}
			if p.mix > 0 {
				s.mutate(ctx, min(b.left(), int64(p.mix*float64(s.Stops*len(s.chains)))))
			}
		}
		s.collect()
	}
	return true
}

func (s *search) setClimate(p phase, progress float64) {
	leg := s.chains[0].meanLeg()
	k := climate{leg: leg, heat: leg * p.heat.at(progress), band: leg, limits: s.limits}
	if _, longest := s.best.longestFree(s.limits); longest >= 0 {
		width := p.width[0] + progress*(p.width[1]-p.width[0])
		k.pressure, k.band = pressure, max(leg*math.Pow(max(float64(longest)/leg, minLegs), width), 1)
	}
	for _, c := range s.chains {
		c.climate = k
	}
}
