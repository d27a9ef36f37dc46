package csaplus

func (s *search) scouting() []phase {
	threads := float64(s.Threads)
	return []phase{{start: 'b', share: 1, size: ramp{threads, threads}, heat: ramp{0.4, 0.02}, width: [2]float64{0.9, -0.2}}}
}

func (s *search) balancing(_ budget) []phase { return s.scouting() }

func (s *search) shortening(_ budget) []phase { return s.scouting() }
