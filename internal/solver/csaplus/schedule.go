package csaplus

// schedule lists the phases of a stage.
func (s *search) schedule(_ budget) []phase {
	threads := float64(s.Threads)
	return []phase{{start: 'b', share: 1, size: ramp{threads, threads}, heat: ramp{0.6, 0.02}, width: [2]float64{0.9, -0.2}}}
}
