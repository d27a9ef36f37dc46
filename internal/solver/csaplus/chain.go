package csaplus

import (
	"context"

	"evenroute/internal/solver/cost"
)

// batchSize is the number of mutations between looks at the clock and the penalties.
const batchSize = 64

// chain is one individual: a plan that mutates under annealing, and the best plan that it has been.
type chain struct {
	plan
	climate
	penalties []penalty
	random    random
	// own lists the routes that the chain may change: all, unless it is one of a team.
	own []int32

	best        plan
	bestFitness cost.Fitness
	spare       []int64 // room for a fitness
	unsaved     int     // mutations since best was saved
	blocker     int32   // the route that last kept the plan from being the best

	ruin
	exchanger
	mender
	server

	// The rest is for the search to read between generations.
	mutations       int64
	score           float64
	crossed, copied bool
}

func newChain(t *terrain, seed uint64) *chain {
	c := &chain{
		plan:      newPlan(t),
		penalties: make([]penalty, t.Routes),
		random:    random(seed),
		own:       t.allRoutes,
		best:      newPlan(t),
		spare:     t.fitnessSpace(),
	}
	c.bestFitness.Longest = t.fitnessSpace()
	c.ruin.init(t.Table)
	c.inLoop = make([]bool, t.Stops+1)
	c.exchanger.init(&c.plan)
	if t.Rules != nil {
		c.absences, c.answers = make([]int64, t.Stops+1), make([]answer, t.Routes)
	}
	return c
}

// begin makes the chain go on from a new plan, with that as its best.
func (c *chain) begin() {
	c.best.copyFrom(&c.plan)
	c.bestFitness = c.fitness(c.bestFitness.Longest)
	c.forget()
}

// forget drops what the chain knew about its last plan.
func (c *chain) forget() {
	clear(c.indexed)
	clear(c.shelf[:])
	clear(c.absences)
	c.listLongLegs()
}

// anyDepot returns the depot's copy on a random one of the chain's own routes.
func (c *chain) anyDepot() int32 { return c.depot(c.own[c.random.below(len(c.own))]) }

// anneal tries count mutations, or fewer if ctx ends.
func (c *chain) anneal(ctx context.Context, count int64) {
	for count > 0 && ctx.Err() == nil {
		c.recentre()
		batch := min(batchSize, count)
		for range batch {
			c.unsaved++
			if c.mutate() {
				c.consider()
			}
		}
		count -= batch
		c.mutations += batch
		// Exchanges need an index of the routes that each ruin spoils, so they come in runs.
		if c.credit += int(batch) * c.style.effort; c.credit >= exchangeRun*c.Stops {
			for c.credit > 0 {
				if c.exchange() {
					c.consider()
				}
			}
			c.listLongLegs()
		}
	}
	c.unsaved = c.Stops
	c.consider()
}

// mutate tries one ruin: for the sake of a stop that is left out, or around any other.
func (c *chain) mutate() (kept bool) {
	if len(c.left) > 0 && c.wantsGuest() {
		return c.makeRoom()
	}
	seed := c.nextSeed()
	return c.ruinAndRecreate(seed, c.threshold()*c.warmth[seed])
}

func (c *chain) exchange() (kept bool) {
	switch {
	case c.Rules == nil:
		return c.exchangeLegs(c.threshold())
	case c.random.below(salesmenOdds) == 0:
		return c.swapSalesmen(c.threshold())
	case c.Rules.Timed && c.random.below(ringOdds) > 0:
		return c.swapTails(c.threshold())
	default:
		return c.exchangeLegs(c.threshold())
	}
}

// threshold draws the rise in energy that the next mutation may bring.
func (c *chain) threshold() float64 { return c.heat * (1 + c.pressure) * c.random.exponential() }

// consider saves the plan if it is the best yet. A large plan is not copied at every step down.
func (c *chain) consider() {
	limit := c.bestFitness.Max()
	if c.bestFitness.Shortfall > 0 && c.shortfall() < c.bestFitness.Shortfall {
		limit = noLimit
	}
	if c.length(c.blocker) > limit || c.unsaved < c.Stops/256 || len(c.own) < c.Routes {
		return
	}
	for r := range int32(len(c.routes)) {
		if c.length(r) > limit {
			c.blocker = r
			return
		}
	}
	if f := c.fitness(c.spare); f.Compare(c.bestFitness) < 0 {
		c.spare, c.bestFitness, c.unsaved = c.bestFitness.Longest, f, 0
		c.best.copyFrom(&c.plan)
	}
}
