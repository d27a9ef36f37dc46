package csaplus

import "math"

const (
	// wall is the curve of the penalty past a limit: steeper than any saving in travel.
	wall = 1e18
	// noLimit marks a route that is being balanced.
	noLimit = math.MaxInt64
)

// penalty is what a route's length costs on top of its travel; the two together are a plan's energy.
// Max alone would be a poor guide, being flat nearly everywhere, so each route is charged as it nears the longest.
type penalty struct {
	// knee is the length up to which there is no charge.
	knee  int64
	curve float64
}

func (p penalty) at(length int64) float64 {
	excess := float64(max(length-p.knee, 0))
	return p.curve * excess * excess
}

// rise is the change in the penalty when a route of the given length grows by added.
func (p penalty) rise(length, added int64) float64 {
	before, after := max(length-p.knee, 0), max(length-p.knee+added, 0)
	return p.curve * float64(after-before) * float64(after+before)
}

// climate is what a chain works under for one generation.
type climate struct {
	// heat is the mean rise in the longest route that a mutation may bring.
	heat float64
	// leg is the mean leg, the size of a typical change.
	leg float64
	// pressure is how many times its travel a step in the longest route is charged on top.
	pressure float64
	// band is how far below the longest route the charge begins.
	band float64
	// limits holds a length that each route may not pass, or noLimit.
	limits []int64
	// limitCurve is the curve of the penalty for passing a limit, which begins margin before it.
	limitCurve float64
	margin     int64
	// changePrice is the energy of a stop that has left its previous route.
	changePrice float64
	// extraShare is the part of a route's extra that counts as energy. Below 1, travel is not free where there is time to spare.
	extraShare float64
	// fineRate is the energy of an ordinary stop that is left out. At 0, no saving makes up for one.
	fineRate float64
	// ceiling is the most that the penalties take for the longest route.
	ceiling int64
}

// longestFree returns the longest of the routes that are being balanced, and its length.
func (p *plan) longestFree(limits []int64) (longest int32, length int64) {
	length = -1
	for r, limit := range limits {
		if own := p.length(int32(r)); limit == noLimit && own > length {
			longest, length = int32(r), own
		}
	}
	return longest, length
}

// centre places the penalties for a longest route of the given length.
func (c *chain) centre(longest int64) {
	soft := penalty{knee: longest - int64(c.band), curve: c.pressure / (2 * c.band)}
	for r, limit := range c.limits {
		c.penalties[r] = soft
		if limit != noLimit {
			c.penalties[r] = penalty{knee: limit - c.margin, curve: c.limitCurve}
		}
	}
}

// recentre makes the penalties follow the chain's own longest route.
func (c *chain) recentre() {
	_, longest := c.longestFree(c.limits)
	c.centre(min(longest, c.ceiling))
}

// charge is the penalty on route r as it stands, with the price of the stops that it has taken from others and its extra.
func (c *chain) charge(r int32) float64 {
	sum := &c.routes[r]
	return c.penalties[r].at(c.length(r)) + c.changePrice*float64(sum.moved) + c.extraShare*float64(sum.extra)
}

func (c *chain) energy() (sum float64) {
	for r := range c.routes {
		sum += float64(c.routes[r].travel) + c.charge(int32(r))
	}
	return sum
}
