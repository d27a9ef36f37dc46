package draw

import "math"

// timeAxis is logarithmic, between two powers of ten of seconds.
type timeAxis struct{ from, to float64 }

// newTimeAxis covers first to last, and at least one whole power of ten.
func newTimeAxis(first, last float64) timeAxis {
	from := math.Floor(math.Log10(max(first, earliest)) + 1e-9)
	return timeAxis{from, max(from+1, math.Log10(max(last, earliest)))}
}

func (a timeAxis) x(seconds float64) float64 {
	return plotLeft + (math.Log10(max(seconds, earliest))-a.from)/(a.to-a.from)*(plotRight-plotLeft)
}

// ticks returns the whole powers on the axis.
func (a timeAxis) ticks() []int {
	var powers []int
	for power := int(a.from); float64(power) <= a.to; power++ {
		powers = append(powers, power)
	}
	return powers
}

// valueAxis is linear, and runs from first × step to last × step.
type valueAxis struct {
	first, last int64
	step        float64
}

// newValueAxis covers low to high in a few round steps, whole ones if asked.
func newValueAxis(low, high float64, whole bool) valueAxis {
	span := max(high-low, high/100) // A flat line still needs an axis around it.
	if span == 0 {
		span = 1
	}
	step := roundDown(span / 1.5)
	if whole {
		step = max(step, 1)
	}
	first := int64(math.Floor(low / step))
	return valueAxis{first, max(first+1, int64(math.Ceil(high/step))), step}
}

// fraction is how far up the axis v lies, from 0 to 1.
func (a valueAxis) fraction(v float64) float64 {
	return (v/a.step - float64(a.first)) / float64(a.last-a.first)
}

func (a valueAxis) ticks() []float64 {
	var ticks []float64
	for i := a.first; i <= a.last; i++ {
		ticks = append(ticks, float64(i)*a.step)
	}
	return ticks
}

// label shortens large values, to fit beside the plot.
func (a valueAxis) label(v float64) string {
	switch top := float64(a.last) * a.step; {
	case top >= 1e9:
		return stepLabel(v/1e9, a.step/1e9) + "G"
	case top >= 1e6:
		return stepLabel(v/1e6, a.step/1e6) + "M"
	}
	return stepLabel(v, a.step)
}
