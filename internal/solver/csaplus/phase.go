package csaplus

import (
	"context"
	"math"
)

// ramp is a value that moves geometrically over a phase.
type ramp struct{ from, to float64 }

func (r ramp) at(progress float64) float64 { return r.from * math.Pow(r.to/r.from, progress) }

// origin is where a phase's chains come from.
type origin int

const (
	survivors origin = iota // of the phase before
	best                    // copies of the best plan
	fresh                   // each a random walk of its own
	mixed                   // the best plan, plans built inwards and random walks, in turn
	inwards                 // plans built inwards to meet the bound
	previous                // copies of the previous plan
)

// phase is a stretch of the search in which the chains cool, or cross, while they compete.
type phase struct {
	// weight is the phase's claim on the budget. What it leaves unused goes to the phases after it.
	weight float64
	from   origin
	// size is the number of chains.
	size ramp
	// heat is in mean legs. A phase without it crosses its chains instead.
	heat ramp
	// width places the band between a mean leg, at 0, and the longest route, at 1.
	width [2]float64
	// stiffness softens the limits. Without it they are walls.
	stiffness ramp
	// pressure replaces the usual one.
	pressure ramp
	// fine is the price of leaving a stop out, in mean legs. Without it, none is left out for a saving.
	fine ramp
}

// stage runs phases until they or b end, or done reports that there is nothing more to gain.
func (s *search) stage(ctx context.Context, b budget, phases []phase, done func() bool) {
	left := 0.0
	for _, p := range phases {
		left += p.weight
	}
	over := func() bool { return ctx.Err() != nil || done() }
	for _, p := range phases {
		if over() {
			return
		}
		s.run(ctx, b.part(min(p.weight/left, 1)), p, over)
		left = max(left-p.weight, math.SmallestNonzeroFloat64)
	}
}

func (s *search) run(ctx context.Context, b budget, p phase, over func() bool) {
	if p.from != survivors {
		s.seed(ctx, s.populationSize(p, 0), p.from)
	}
	step := int64(min(max(s.effort(b)/generations, minGenerationEffort), maxGenerationEffort) * float64(s.Stops))
	for x, stalled := b.progress(), 0; x < 1 && !over(); x = b.progress() {
		s.setClimate(p, x)
		s.compete(s.populationSize(p, x))
		switch {
		case p.heat.from > 0:
			s.mutate(ctx, min(b.left(), max(step, int64(batchSize*max(len(s.chains), s.Threads)))))
		case stalled == patience || s.Rules != nil || b.left() < s.crossIterations():
			return
		case s.cross(ctx):
			stalled = 0
		default:
			stalled++
		}
		s.collect()
	}
}

// populationSize gives each thread as many chains as the others, unless the threads share one.
func (s *search) populationSize(p phase, progress float64) int {
	size, threads := p.size.at(progress), float64(s.Threads)
	if size < max(1.5, threads*0.75) && s.teamSize() > 1 {
		return 1
	}
	return s.Threads * max(1, int(math.Round(size/threads)))
}

func (s *search) setClimate(p phase, progress float64) {
	leg := s.chains[0].meanLeg()
	k := climate{leg: leg, band: leg, limits: s.limits, ceiling: noLimit, limitCurve: wall, extraShare: s.extraShare}
	if p.stiffness.from > 0 {
		s.soften(&k, p.stiffness.at(progress))
	}
	if p.heat.from > 0 {
		k.heat = leg * p.heat.at(progress)
	}
	if _, longest := s.best.longestFree(s.limits); longest >= 0 {
		width := p.width[0] + progress*(p.width[1]-p.width[0])
		k.pressure, k.band = pressure, max(leg*math.Pow(max(float64(longest)/leg, minLegs), width), 1)
		if p.pressure.from > 0 {
			k.pressure = p.pressure.at(progress)
		}
		if p.from == inwards {
			k.ceiling = s.Bound + int64(k.band)
		}
	}
	if p.fine.from > 0 {
		k.fineRate = leg * p.fine.at(progress) * (1 + k.pressure)
	}
	for _, c := range s.chains {
		c.climate = k
	}
}
