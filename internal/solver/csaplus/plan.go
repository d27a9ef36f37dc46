package csaplus

import (
	"slices"

	"evenroute/internal/problem"
	"evenroute/internal/solver/cost"
)

// unrouted is the route of a stop that a ruin has removed, that the rules leave out, or that another of the team is working on.
const unrouted = -1

// node is a stop, or a route's own copy of the depot, in a circular list.
type node struct {
	// out is the leg to next.
	out        int64
	prev, next int32
	route      int32
	location   int32
}

// route sums up the list that starts at one copy of the depot.
type route struct {
	travel, work int64
	stops        int32
	// moved counts the stops that another route had in the previous plan.
	moved int32
	// Under rules, added is the part of the length that is neither travel nor work,
	// and extra what the route adds to the total besides its travel.
	added, extra int64
	load         problem.Load
}

// plan is a set of routes in a form that changes in O(1). Node i is stop i, and the depot's copies follow the stops.
type plan struct {
	*terrain
	nodes  []node
	routes []route
	standing
}

func newPlan(t *terrain) plan {
	p := plan{terrain: t, nodes: make([]node, t.Stops+1+t.Routes), routes: make([]route, t.Routes), standing: newStanding(t)}
	for stop := range int32(t.Stops + 1) {
		p.nodes[stop].location = stop
	}
	for r := range int32(t.Routes) {
		p.nodes[p.depot(r)].location = t.Base(r)
	}
	return p
}

// depot is the node at which route r starts and ends.
func (p *plan) depot(r int32) int32 { return int32(p.Stops) + 1 + r }

func (p *plan) isDepot(n int32) bool { return n > int32(p.Stops) }

func (p *plan) length(r int32) int64 {
	sum := &p.routes[r]
	return p.Length(sum.travel, sum.work) + sum.added
}

func (p *plan) meanLength() (mean float64) {
	for r := range p.routes {
		mean += float64(p.length(int32(r))) / float64(len(p.routes))
	}
	return mean
}

// between is the leg from one node to another.
func (p *plan) between(from, to int32) int64 {
	return p.Leg(p.nodes[from].location, p.nodes[to].location)
}

func (p *plan) copyFrom(other *plan) {
	copy(p.nodes, other.nodes)
	copy(p.routes, other.routes)
	p.left, p.lost = append(p.left[:0], other.left...), other.lost
	clear(p.timed)
}

// setRoute makes route r visit stops.
func (p *plan) setRoute(r int32, stops []int32) {
	sum := route{stops: int32(len(stops))}
	link := func(from, to int32) {
		n := &p.nodes[from]
		n.next, n.route, n.out = to, r, p.between(from, to)
		p.nodes[to].prev = from
		sum.travel += n.out
	}
	at := p.depot(r)
	for _, stop := range stops {
		link(at, stop)
		sum.work += p.Work[stop]
		sum.moved += p.moved(r, stop)
		at = stop
	}
	link(at, p.depot(r))
	p.routes[r] = sum
}

// setRoutes makes the plan that of routes, which must keep any rules.
func (p *plan) setRoutes(routes [][]int32) {
	for stop := range p.Stops + 1 {
		p.nodes[stop].route = unrouted
	}
	for r, stops := range routes {
		if p.Rules == nil {
			p.setRoute(int32(r), stops)
		} else {
			p.setLawfulRoute(int32(r), stops)
		}
	}
	if p.Rules != nil {
		p.listLeft()
	}
}

// isRoundTrip reports whether route r is no longer than a visit to one of its stops alone would be.
func (p *plan) isRoundTrip(r int32) bool {
	length := p.length(r) - int64(p.routes[r].stops) // less the rounding of its legs
	for stop := p.nodes[p.depot(r)].next; !p.isDepot(stop) && p.Rules == nil; stop = p.nodes[stop].next {
		if length <= p.roundTrip(stop) {
			return true
		}
	}
	return length <= 0
}

// lists returns each route's stops in order.
func (p *plan) lists() [][]int32 {
	lists, all := make([][]int32, len(p.routes)), make([]int32, 0, p.Stops)
	for r := range lists {
		for stop := p.nodes[p.depot(int32(r))].next; !p.isDepot(stop); stop = p.nodes[stop].next {
			all = append(all, stop)
		}
		lists[r], all = slices.Clip(all), all[len(all):]
	}
	return lists
}

// stableRanks is the number of figures that rank a stable plan before its lengths do.
const stableRanks = 2

func (g *terrain) fitnessSpace() []int64 { return make([]int64, stableRanks+g.Routes) }

// fitness ranks the plan, keeping its figures in a fitnessSpace. A stable plan
// ranks first by how far it passes the allowed max, and then by the stops that it moves.
func (p *plan) fitness(space []int64) cost.Fitness {
	lengths := space[:len(p.routes)]
	if p.owners != nil {
		lengths = space[stableRanks : stableRanks+len(p.routes)]
	}
	var travel, extra, moved int64
	for r := range p.routes {
		lengths[r] = p.length(int32(r))
		travel += p.routes[r].travel
		extra += p.routes[r].extra
		moved += int64(p.routes[r].moved)
	}
	f := p.Fitness(lengths, travel)
	f.Shortfall, f.Extra = p.shortfall(), extra
	if p.owners != nil {
		space = space[:stableRanks+len(f.Longest)]
		space[0], space[1] = max(f.Max(), p.allowed), moved
		f.Longest = space
	}
	return f
}

// meanLeg is the mean leg between stops: the size of a typical change, and so the scale of temperatures.
func (p *plan) meanLeg() float64 {
	var inner, all, legs float64
	for i := 1; i < len(p.nodes); i++ {
		if n := p.nodes[i]; n.out < cost.Missing && n.route != unrouted {
			all += float64(n.out)
			if !p.isDepot(int32(i)) && !p.isDepot(n.next) {
				inner += float64(n.out)
				legs++
			}
		}
	}
	// Where the stops share one address, the legs to the depot give the scale.
	return max(inner/max(legs, 1), all/float64(len(p.nodes))/20, 1)
}
