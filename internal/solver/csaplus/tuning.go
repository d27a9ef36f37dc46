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
	// seedWindow is the number of stops, close in space, among which the next ruin is placed.
	seedWindow = 256
	// focusTries is the number of draws in which a ruin looks for a route that is near the longest.
	focusTries = 8
	// localPower is how closely the heat follows the spacing of the stops around a mutation.
	localPower = 0.6
	// minSpacing, as a part of the mean, keeps stops at one address from freezing at once.
	minSpacing = 0.02
)

// Leg exchange.
const (
	// exchangeEffort is the number of legs that exchanges may look at for each ruin.
	exchangeEffort = 25
	// exchangeRun is the effort for each stop that is saved up before a run of exchanges.
	exchangeRun = 8
	// A cut costs spliceWork legs of effort, and walking indexDiscount stops costs one.
	spliceWork    = 3
	indexDiscount = 4
	// maxDepth is the most legs in a ring, and shelfDepth the most in one that is shelved.
	maxDepth   = 5
	shelfDepth = 3
	lookAhead  = 0
	// slackFactor is the part of the threshold that a ring may lose in travel.
	slackFactor = 0.3
)

// Crossover.
const (
	// broodSize is the most rings that are tried from one donor.
	broodSize = 20
	// crossSlack is the travel, in mean legs, that a ring may lose.
	crossSlack = 3.0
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
)
