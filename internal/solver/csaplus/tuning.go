package csaplus

// Ruin and recreate.
const (
	// A ruin removes between minRemoved and maxRemoved stops, in strings of up to maxString.
	minRemoved = 5
	maxRemoved = 13
	maxString  = 6
	// maxTries limits the search for further strings, which start among the first's ruinReach neighbours.
	maxTries  = 12
	ruinReach = 12
	// linkShare, in percent, of those strings follow a link instead, which may cross to another cluster.
	linkShare = 30
	// placeCount is the number of routed neighbours beside which a stop may be put back.
	placeCount = 7
	// One neighbour among the first blinkOdds is overlooked.
	blinkOdds = 16
	// A leg is long if it passes over longRank neighbours. Each ruin samples longTries of them,
	// and offers one whose detour is under passFactor times the reach of those neighbours.
	longRank   = 9
	longTries  = 5
	passFactor = 2.0
	// One ruin in outingOdds also offers the first leg of any route, so that one which stays near the depot can be sent out.
	outingOdds = 8
	// seedWindow is the number of stops, close in space, among which the next ruin is placed.
	seedWindow = 256
	// focusTries is the number of draws in which a ruin looks for a route that is near the longest.
	focusTries = 8
	// localPower is how closely the heat follows the spacing of the stops around a mutation.
	localPower = 0.4
	// minSpacing, as a part of the mean, keeps stops at one address from freezing at once.
	minSpacing = 0.02
)

// Leg exchange.
const (
	// exchangeRun is the effort for each stop that is saved up before a run of exchanges.
	exchangeRun = 8
	// A cut costs spliceWork legs of effort, and walking indexDiscount stops costs one.
	spliceWork    = 3
	indexDiscount = 4
	// The shelf holds shelfSize rings of up to shelfDepth legs.
	shelfSize  = 32
	shelfDepth = 3
)

// style is how the work is split between ruins and exchanges.
type style struct {
	// effort is the number of legs that exchanges may look at for each ruin, and cost the time that this makes a mutation take.
	effort int
	cost   float64
	// depth is the most legs in a ring, and slack the part of the threshold that it may lose in travel.
	depth int
	slack float64
	// thorough exchanges try every link that could close a ring.
	thorough bool
	// heat scales the heat of annealing, and width is added to the width of its band.
	heat, width float64
	// round is the effort of one round of a contest, in chains that it would anneal well.
	round float64
}

var (
	mapStyle = style{effort: 20, cost: 1, depth: 5, slack: 0.3, heat: 1, round: 4}
	// Where costs are erratic, a ruin leaves gaps that no stop fits, so exchanges do most of the work.
	erraticStyle = style{effort: 200, cost: 3, depth: 7, slack: 1.2, thorough: true, heat: 0.3, width: 0.3, round: 10}
)

// Crossover.
const (
	// broodSize is the most rings that are tried from one donor.
	broodSize = 20
	// crossSlack is the travel, in mean legs, that a ring may lose.
	crossSlack = 3.0
	// crossCost makes a crossover count as one iteration for this many stops, which takes about as long.
	crossCost = 12
	// patience is the number of generations without a gain after which crossing ends.
	patience = 8
	// noise is the most, in percent, by which a fresh start misjudges a leg.
	noise = 200
)

// Balance.
const (
	// pressure is how many times its travel a step in the longest route is charged on top.
	pressure = 200.0
	// minLegs is the least length of a route, in mean legs, that the band is sized for.
	minLegs = 20.0
	// erraticRatio is how much longer than a way round the direct legs must be for costs to count as erratic.
	erraticRatio = 1.3
	// maxOpenRoutes is the number of routes that a plan being built inwards offers to each stop.
	maxOpenRoutes = 64
)

// Schedule.
const (
	// mutationRate is about how many mutations a thread tries in a second. It only sizes the
	// population: on a slower machine the schedule still ends on time.
	mutationRate = 200_000.0
	// A phase looks at its chains and its budget this many times, within limits on the effort in between.
	generations         = 200.0
	minGenerationEffort = 0.5
	maxGenerationEffort = 10.0
	// chainEffort times the stops is the effort that anneals one chain well. More goes to more chains.
	chainEffort = 2.0
	// richPopulation is the mean number of chains past which more effort goes to more rounds, up to maxRounds.
	richPopulation = 10.0
	maxRounds      = 1000.0
	// Between loose and tight, as the farthest round trip over max, the budget moves from breeding to annealing.
	loose = 0.62
	tight = 0.92
	// From manyRoutes on, breeding only refines an annealed plan, and only if routes have longRoute stops.
	manyRoutes = 8
	longRoute  = 300
	// minKindShare is the least part of the budget that is worth giving to one kind of round.
	minKindShare = 0.3
	// Breeding needs an effort of startEffort for each chain, and of crossEffort times the stops.
	startEffort = 40.0
	crossEffort = 0.02
	// It takes between minBrood and maxBrood chains, which hold at most maxHeldStops at about 100 bytes each.
	minBrood     = 8.0
	maxBrood     = 300.0
	maxHeldStops = 1_500_000.0
	// Each thread of a team needs this many routes and stops.
	minTeamRoutes = 2
	minTeamStops  = 200
)

// Stages.
const (
	// cubeCap times the cube of the stops is more iterations than a problem has use for.
	cubeCap = 150.0
	// scoutShare of the budget finds a first good plan, and provingShare tries to meet the bound.
	scoutShare   = 0.02
	provingShare = 0.05
	// probeShare finds out whether the routes have slack, and slackShare then goes to using it.
	probeShare = 0.005
	slackShare = 0.15
	// slackRatio is the mean route, as a part of the longest, below which the routes have slack.
	slackRatio = 0.97
	// tieBreakCap is the most effort that goes to the total once max is proven.
	tieBreakCap = 2500
	// levelShare is the part of the remaining budget that one level of the objective even may take.
	levelShare = 0.5
	// levelTrial is the least effort that a level gets.
	levelTrial = 300
)

// Rules.
const (
	// A ruin under rules removes fewer stops, since one that cannot be put back spoils it.
	minRemovedRuled = 3
	maxRemovedRuled = 10
	// lawfulCount is the number of routed partners beside which a stop may be put back.
	lawfulCount = 10
	// One guest in sweepOdds that fits beside none of them is tried on up to sweepLimit other legs.
	sweepOdds  = 2
	sweepLimit = 2000
	// One exchange in salesmenOdds swaps two whole routes. Against the clock, all but one in ringOdds of the rest swap tails.
	salesmenOdds = 64
	ringOdds     = 8
	// One mutation in servingOdds is for a stop that is left out while the search is at serving them, and one in guestOdds later.
	servingOdds = 2
	guestOdds   = 8
	// maxGuests is the most stops that one such mutation tries to serve.
	maxGuests = 4
	// hostReach is the number of a guest's partners among which the ruin is placed. One ruin in farOdds is placed anywhere.
	hostReach = 12
	farOdds   = 5
	// fineGrowth is the part of its first fine that each failure to serve a stop adds.
	fineGrowth = 0.4
	// serveShare is the most of the budget that goes to serving stops, in rounds that take serveEffort and then twice the last.
	serveShare  = 0.7
	serveEffort = 100
	// balanceExtra and shortenExtra are the climate's extraShare in those stages.
	balanceExtra = 0.7
	shortenExtra = 0.95
)

// Stable plans.
const (
	// scratchShare of the budget finds the max that a plan from scratch would have.
	scratchShare = 0.55
	// changePrice is the travel, in mean legs, that is worth as much as one stop changing hands.
	changePrice = 3.0
	// keepHeat is the heat at which the search for fewer changes begins.
	keepHeat = 3.0
	// stableCap is the most effort that it gets.
	stableCap = 5000
)
