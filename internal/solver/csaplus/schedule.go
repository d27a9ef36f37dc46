package csaplus

import "math"

// A schedule depends on the problem's size and shape, and on the effort: the mutations that each stop can expect.
// Its heats, widths and weights come from trials on several benchmark problems at once.

// balancing plans rounds of two kinds. Breeding suits a few long routes, which are much like one good tour.
// Annealing suits many routes, and routes that are little more than the way out and back.
func (s *search) balancing(b budget) (phases []phase) {
	effort := s.effort(b)
	if s.afforded(effort) >= richPopulation {
		return s.contest(int(min(s.afforded(effort)/s.style.round, maxRounds)))
	}
	if s.Rules != nil && s.Rules.Windows {
		return s.timetabling(effort)
	}
	bred, from := s.breedingShare(effort)
	if bred < 1 {
		phases = scaled(s.annealing(effort*(1-bred), mixed), 1-bred)
	}
	if bred > 0 {
		phases = append(phases, scaled(s.breeding(effort*bred, from), bred)...)
	}
	return phases
}

// contest is for a problem that is small beside its budget. Which layout of routes a round finds is
// then a matter of luck, and each kind of round has its blind spots, so many short ones take turns.
func (s *search) contest(rounds int) (phases []phase) {
	size := func(from, to float64) ramp { return ramp{from * s.style.round, to * s.style.round} }
	heat := func(from, to float64) ramp { return ramp{from * s.style.heat, to} }
	width := func(from, to float64) [2]float64 { return [2]float64{from + s.style.width, to + s.style.width} }
	kinds := [][]phase{{
		{weight: 0.45, from: mixed, size: size(6, 2), heat: heat(1.2, 0.1), width: width(0.6, -0.3)},
		{weight: 0.55, size: size(2, 0.4), heat: heat(0.25, 0.01), width: width(-0.8, -2.5)},
	}, {
		{weight: 0.25, from: fresh, size: size(12, 12), heat: ramp{0.12, 0.03}, width: [2]float64{0.95, 0.55}},
		{weight: 0.25, size: size(12, 6), width: [2]float64{0.55, 0.2}},
		{weight: 0.5, size: size(2, 0.25), heat: heat(0.3, 0.005), width: width(0.2, -2.3)},
	}, {
		{weight: 0.5, from: mixed, size: size(2, 0.75), heat: heat(2.5, 0.3*s.style.heat), width: width(-0.3, -1.3)},
		{weight: 0.5, size: size(0.75, 0.4), heat: heat(0.3, 0.01), width: width(-1.3, -2.5)},
	}}
	for round := range max(rounds, 1) {
		phases = append(phases, kinds[round%len(kinds)]...)
	}
	return phases
}

// breedingShare returns the part of an effort that goes to breeding, and where that starts from.
func (s *search) breedingShare(effort float64) (share float64, from origin) {
	share, from = 1-position(s.tightness(), loose, tight), fresh
	if s.Routes >= manyRoutes {
		// Crossing cannot lay out many routes well, but it can refine long ones.
		share, from = min(share, minKindShare*float64(s.Stops/s.Routes/longRoute), minKindShare), best
	}
	switch {
	case s.Rules != nil: // legs taken from another plan seldom keep them
		return 0, from
	case share < minKindShare || s.broodable(effort*share) < minBrood:
		return 0, from
	case share > 1-minKindShare:
		return 1, from
	}
	return share, from
}

// tightness is the part of the longest route that the farthest stop alone would take.
func (s *search) tightness() float64 {
	return float64(s.roundTrip(s.farthestFirst[0])) / float64(max(s.fitness.Max(), 1))
}

func (s *search) effort(b budget) float64 {
	return b.expected(mutationRate/s.style.cost) / float64(s.Stops)
}

// afforded is the number of chains that an effort can anneal well.
func (s *search) afforded(effort float64) float64 {
	return max(effort/(chainEffort*float64(s.Stops)), 1)
}

// broodable is the number of chains that an effort can start and then cross until they agree.
func (s *search) broodable(effort float64) float64 {
	stops := float64(s.Stops)
	return min(effort/startEffort, effort/(crossEffort*stops), maxBrood, maxHeldStops/stops)
}

// annealing melts its chains, and cools them while they compete.
func (s *search) annealing(effort float64, from origin) []phase {
	size := min(s.afforded(effort), 2*richPopulation)
	by := blend(size)
	hot := min(by(3, 2), safeHeat(effort)) * s.style.heat
	warm, few := min(0.27*s.style.heat, hot/3), math.Pow(size, 0.7)
	// Where the farthest stops all but fix max, only the routes that serve them should be pressed.
	width := s.style.width - 0.35*position(s.tightness(), tight, 1)
	wide, middle := by(0.7+width, 0.05+s.style.width), by(0.5+width, -0.5+s.style.width)
	melt := phase{weight: by(0.7, 0.45), from: from, size: ramp{math.Pow(size, 1.5), few}, heat: ramp{hot, warm}, width: [2]float64{wide, middle}}
	return append([]phase{melt}, scaled(cooling(few, warm, middle, by), 1-melt.weight)...)
}

// breeding starts many rough plans, crosses them until they agree, and cools the best.
func (s *search) breeding(effort float64, from origin) []phase {
	brood, size := max(s.broodable(effort), minBrood), min(s.afforded(effort), 2*richPopulation)
	by := blend(size)
	rough := phase{weight: by(0.12, 0.2), from: from, size: ramp{brood, brood}, heat: ramp{by(0.05, 0.15), 0.03}, width: [2]float64{1, 0.75}}
	cross := phase{weight: by(0.55, 0.3), size: ramp{brood, brood / 2}, width: [2]float64{0.75, 0.6}}
	reheat := 0.35
	if from == best {
		// Copies of one plan need heat to differ, and keep its balance.
		rough.weight, rough.heat, rough.width = 0.25, ramp{0.15, 0.04}, [2]float64{0.65, 0.65}
		cross.weight, cross.width, reheat = 0.45, [2]float64{0.65, 0.5}, 0.15
	}
	return append([]phase{rough, cross}, scaled(cooling(size, reheat, cross.width[1], by), 1-rough.weight-cross.weight)...)
}

// cooling ends a round: it freezes the chains, and then narrows the band until only the longest route counts.
func cooling(size, heat, width float64, by func(poor, rich float64) float64) []phase {
	narrow, few := by(min(width-0.3, 0.05), -1.1), math.Sqrt(size)
	return []phase{
		{weight: by(0.88, 0.55), size: ramp{size, few}, heat: ramp{heat, min(heat/3, 0.03)}, width: [2]float64{width, narrow}},
		{weight: by(0.12, 0.45), size: ramp{few, 1}, heat: ramp{min(heat/3, by(0.04, 0.15)), 0.004}, width: [2]float64{narrow, by(-0.7, -2.3)}},
	}
}

// proving tries for a plan that meets the bound, with a band so narrow that the bound acts as a limit.
func proving() []phase {
	return []phase{{weight: 1, from: inwards, size: ramp{1, 1}, heat: ramp{0.3, 0.01}, width: [2]float64{-1.5, -2.5}}}
}

// shortening anneals the travel of the best plan.
func (s *search) shortening(b budget) []phase {
	effort := s.effort(b)
	size := min(s.afforded(effort), richPopulation)
	return []phase{{weight: 1, from: best, size: ramp{size, 1}, heat: ramp{min(2, safeHeat(effort)), 0.01}}}
}

// safeHeat is the most heat whose damage an effort can undo.
func safeHeat(effort float64) float64 { return 0.02 + 0.015*math.Pow(effort, 0.75) }

// blend returns a function that picks between the settings for one chain and for a rich population.
func blend(size float64) func(poor, rich float64) float64 {
	richness := position(math.Log(size), 0, math.Log(richPopulation))
	return func(poor, rich float64) float64 { return poor + richness*(rich-poor) }
}

// position is how far x lies from low, at 0, to high, at 1.
func position(x, low, high float64) float64 { return min(max((x-low)/(high-low), 0), 1) }

func scaled(phases []phase, weight float64) []phase {
	for i := range phases {
		phases[i].weight *= weight
	}
	return phases
}
