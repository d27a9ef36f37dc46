package ui_test

import (
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"strings"
	"testing"
)

// BenchmarkPlanPage fetches a finished plan's page as a planner, from Postgres to
// the last byte over loopback. Each request has another start time, so that the plan is drawn anew.
// The target for 1,000 stops is 100 ms.
func BenchmarkPlanPage(b *testing.B) {
	for _, stops := range []int{1_000, 10_000} {
		b.Run(fmt.Sprint("stops=", stops), func(b *testing.B) {
			v := newVisitor(b)
			v.post(v.setupLink(), fields{"username": "ada", "password": password, "repeated": password}).wantAt("/")
			v.post("/depots/new", fields{"name": "Yard", "metric": "geographic", "x": "-1.75", "y": "52.25"}).wantAt("/depots/1")
			v.post("/fleets/new", fields{"depot": "1", "name": "Vans", "size": "20", "speed": "30"}).wantAt("/fleets")
			v.importStops(scatteredStops(stops))
			v.startWorker()
			v.await(v.post("/fleets/1/plan", fields{"seconds": "0.2"})).wantAt("/plans/1", fmt.Sprint(stops, " stops on 20 routes"))

			var size int64
			for minute := 0; b.Loop(); minute++ {
				request, err := http.NewRequest(http.MethodGet, v.origin+"/plans/1", nil)
				v.check(err)
				request.AddCookie(&http.Cookie{Name: "evenroute_start", Value: fmt.Sprintf("%02d:%02d", minute/60%24, minute%60)})
				reply, err := v.client.Do(request)
				v.check(err)
				size, err = io.Copy(io.Discard, reply.Body)
				v.check(err)
				v.check(reply.Body.Close())
				if reply.StatusCode != http.StatusOK {
					b.Fatal(reply.Status)
				}
			}
			b.ReportMetric(float64(size)/1000, "kB/page")
		})
	}
}

func scatteredStops(n int) string {
	random := rand.New(rand.NewPCG(1, 2))
	var file strings.Builder
	file.WriteString("id,name,address,lat,lon,service_minutes\n")
	for i := range n {
		fmt.Fprintf(&file, "C%d,Customer %[1]d,%[1]d Example Road,%.5f,%.5f,5\n", i, 52+random.Float64()/2, -2+random.Float64()/2)
	}
	return file.String()
}
