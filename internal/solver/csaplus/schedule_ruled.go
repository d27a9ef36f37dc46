package csaplus

// Under rules, a phase with fines may leave a stop out for a while. Without that, tight routes could hardly change.

// serving lets stops go so that routes can straighten, and raises the fine until they are all back.
func serving() []phase {
	one := ramp{1, 1}
	return []phase{
		{weight: 0.9, from: best, size: one, heat: ramp{2.5, 0.8}, fine: ramp{3, 10}},
		{weight: 0.1, size: one, heat: ramp{0.8, 0.3}},
	}
}

// timetabling balances stops with windows. A day's length then hangs on its first and last stops,
// and says little of how well the rest is laid out; so travel leads, and the pressure comes by degrees.
func (s *search) timetabling(effort float64) []phase {
	one := ramp{1, 1}
	return []phase{
		{weight: 0.67, from: best, size: ramp{s.afforded(effort), 1}, heat: ramp{1.2, 0.35}, width: [2]float64{0.55, 0.4}, pressure: ramp{4, 10}, fine: ramp{3, 7}},
		{weight: 0.28, size: one, heat: ramp{0.35, 0.03}, width: [2]float64{0.4, -0.2}, pressure: ramp{10, 50}, fine: ramp{7, 40}},
		{weight: 0.05, from: best, size: one, heat: ramp{0.05, 0.005}, width: [2]float64{0, -1}},
	}
}
