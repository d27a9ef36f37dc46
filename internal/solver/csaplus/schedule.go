package csaplus

import "math"

// A schedule depends on the problem's size and shape and on the effort: the mutations that each stop can expect.

// balancing plans rounds of two kinds, each from new starts. Breeding suits a few long routes, which are
// much like one good tour. Annealing suits routes that are little more than the way out and back.
func (s *search) balancing(b budget) (phases []phase) {
	effort := s.effort(b)
	tightness := float64(s.roundTrip(s.farthestFirst[0])) / float64(max(s.fitness.Max(), 1))
	bred := min(max((tight-tightness)/(tight-loose), 0), 1)
	rounds := max(1, math.Floor(s.afforded(effort)/richPopulation/2))
	switch {
	case s.afforded(effort) >= richPopulation:
		bred = min(max(bred, minKindShare), 1-minKindShare)
	case bred < minKindShare || s.broodable(effort*bred) < minBrood:
		bred = 0
	case bred > 1-minKindShare:
		bred = 1
	}
	effort /= rounds
	for range int(rounds) {
		if bred < 1 {
			phases = append(phases, scaled(s.annealing(effort*(1-bred), mixed), 1-bred)...)
		}
		if bred > 0 {
			phases = append(phases, scaled(s.breeding(effort*bred), bred)...)
		}
	}
	return phases
}

func (s *search) effort(b budget) float64 {
	return b.expected(mutationRate/s.style.cost) / float64(s.Stops)
}

// afforded is the number of chains that an effort can anneal well.
func (s *search) afforded(effort float64) float64 { return effort / (chainEffort * float64(s.Stops)) }

// broodable is the number of chains that an effort can start and then cross until they agree.
func (s *search) broodable(effort float64) float64 {
	stops := float64(s.Stops)
	return min(effort/startEffort, effort/(crossEffort*stops), maxBrood, maxHeldStops/stops)
}

// annealing melts its chains, and cools them while they compete.
func (s *search) annealing(effort float64, from origin) []phase {
	size := min(max(s.afforded(effort), 1), maxBrood)
	by := blend(size)
	// A short run cannot undo what great heat does.
	hot := min(by(1.2, 2), 0.04*math.Sqrt(effort)+0.02) * s.style.heat
	warm, middle := hot/by(4, 7), by(0.15, -0.5)+s.style.width
	return append([]phase{{
		weight: by(0.58, 0.45), from: from, size: ramp{math.Pow(size, 1.5), math.Pow(size, 0.7)},
		heat: ramp{hot, warm}, width: [2]float64{by(0.55, 0.05) + s.style.width, middle},
	}}, scaled(cooling(math.Pow(size, 0.7), warm, middle, by), by(0.42, 0.55))...)
}

// breeding starts many rough plans, crosses them until they agree, and cools the best.
func (s *search) breeding(effort float64) []phase {
	brood, size := max(s.broodable(effort), minBrood), min(max(s.afforded(effort), 1), maxBrood)
	by := blend(size)
	return append([]phase{
		{weight: by(0.12, 0.2), from: fresh, size: ramp{brood, brood}, heat: ramp{by(0.05, 0.15), 0.03}, width: [2]float64{1, 0.75}},
		{weight: by(0.55, 0.3), size: ramp{brood, brood / 2}, width: [2]float64{0.75, 0.6}},
	}, scaled(cooling(size, 0.35, 0.6, by), by(0.33, 0.5))...)
}

// cooling ends a round: it freezes the chains, and then narrows the band until only the longest route counts.
func cooling(size, heat, width float64, by func(poor, rich float64) float64) []phase {
	narrow, few := by(-0.15, -1.1), math.Sqrt(size)
	return []phase{
		{weight: by(0.93, 0.55), size: ramp{size, few}, heat: ramp{heat, min(heat/3, 0.025)}, width: [2]float64{width, narrow}},
		{weight: by(0.07, 0.45), size: ramp{few, 1}, heat: ramp{min(heat/3, by(0.03, 0.15)), 0.004}, width: [2]float64{narrow, by(-0.7, -2.3)}},
	}
}

// shortening anneals the travel of the best plan.
func (s *search) shortening(b budget) []phase {
	effort := s.effort(b)
	size := min(max(s.afforded(effort), 1), richPopulation)
	return []phase{{weight: 1, from: best, size: ramp{size, 1}, heat: ramp{min(2, 0.04*math.Sqrt(effort)+0.02), 0.01}}}
}

// blend returns a function that picks between the settings for one chain and for a rich population.
func blend(size float64) func(poor, rich float64) float64 {
	richness := min(math.Log(size)/math.Log(richPopulation), 1)
	return func(poor, rich float64) float64 { return poor + richness*(rich-poor) }
}

func scaled(phases []phase, weight float64) []phase {
	for i := range phases {
		phases[i].weight *= weight
	}
	return phases
}
