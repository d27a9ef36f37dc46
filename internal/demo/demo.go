// Package demo makes up a company to try Evenroute on: a coffee roaster that
// delivers around Birmingham, England. The districts are real; all else is invented.
package demo

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"evenroute/internal/planning"
	"evenroute/internal/problem"
)

// timeLimit is short, since someone is waiting for their first page.
const timeLimit = 2 * time.Second

// Add adds the company and queues its first plan, unless they are there. It returns the plan's id.
func Add(ctx context.Context, service *planning.Service) (planID int64, err error) {
	return service.AddDemo(ctx, company())
}

// Remove removes the company's depots with all that belongs to them, and nothing else.
func Remove(ctx context.Context, service *planning.Service) error {
	return service.RemoveDemo(ctx)
}

func company() planning.Demo {
	fleet := planning.FleetInput{Name: "Delivery vans", Speed: 22}
	for _, name := range salesmen {
		fleet.Salesmen = append(fleet.Salesmen, planning.Salesman{Name: name})
	}
	return planning.Demo{
		Depot: planning.DepotInput{
			Name: "Example Coffee Roasters (demo)", Metric: problem.Geographic, Point: new(problem.LatLon(52.4935, -1.8735)),
		},
		Stops:    stops(),
		Fleet:    fleet,
		Settings: planning.Settings{Seed: planning.DefaultSeed, TimeLimit: timeLimit},
		Branch:   workshop(),
	}
}

// stops returns the same customers on every call.
func stops() []planning.StopInput {
	random := rand.New(rand.NewPCG(1, 1))
	names := random.Perm(len(signs) * len(trades))
	var stops []planning.StopInput
	for _, d := range districts {
		for range d.stops {
			name := names[len(stops)]
			sign, trade := signs[name%len(signs)], trades[name/len(signs)]
			stop := planning.StopInput{
				ID:      fmt.Sprintf("C%d", 1001+len(stops)),
				Name:    sign + " " + trade.name,
				Address: fmt.Sprintf("%d %s, %s", 1+random.IntN(180), streets[random.IntN(len(streets))], d.name),
				Point:   new(d.scatter(random)),
				Service: float64(60 * (trade.minutes + random.IntN(4))),
				Active:  true,
			}
			if random.IntN(5) == 0 {
				stop.Notes = notes[random.IntN(len(notes))]
			}
			stops = append(stops, stop)
		}
	}
	return stops
}

// scatter returns a point in the district, more likely near its middle.
func (d district) scatter(random *rand.Rand) problem.Point {
	const radian = math.Pi / 180
	degrees := d.radius * math.Pow(random.Float64(), 0.7) / problem.EarthRadius / radian
	north, east := math.Sincos(2 * math.Pi * random.Float64())
	round := func(v float64) float64 { return math.Round(v*1e5) / 1e5 }
	return problem.LatLon(round(d.lat+degrees*north), round(d.lon+degrees*east/math.Cos(d.lat*radian)))
}
