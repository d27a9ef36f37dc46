package ui_test

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"evenroute/internal/planning"
)

func TestARunningPlanWorksAsPlainForms(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	random, stops := rand.New(rand.NewPCG(1, 2)), []byte("id,x,y\n")
	for i := range 200 {
		stops = fmt.Appendf(stops, "s%d,%d,%d\n", i, random.IntN(1000)-500, random.IntN(1000)-500)
	}
	v.importStops(string(stops))
	for range 2 {
		_, err := v.planning.CreatePlan(t.Context(), 1, planning.Settings{TimeLimit: 10 * time.Minute})
		v.check(err)
	}
	v.get("/plans/1").wantAt("/plans/1", "Waiting for a worker", "Cancel")
	v.post("/plans/1/cancel", nil).wantAt("/plans/1", "This plan was cancelled")
	v.post("/plans/1/improve", nil).want(refused, "Only a finished plan")

	v.startWorker()
	reply, err := v.client.Get(v.origin + "/plans/2/events")
	v.check(err)
	defer reply.Body.Close()
	var stream strings.Builder
	stopped := false
	lines := bufio.NewScanner(reply.Body)
	lines.Buffer(nil, 1<<20)
	for lines.Scan() {
		stream.WriteString(lines.Text() + "\n")
		if lines.Text() == "event: live-best" && !stopped {
			stopped = true
			v.get("/plans/2").wantAt("/plans/2", "Sharing 200 stops among 2 salesmen", "Best so far", "Stop and keep the best")
			v.post("/plans/2/stop", nil).wantAt("/plans/2")
		}
	}
	for _, part := range []string{"<progress", "map-frame", "chart-line", "event: status\ndata: done\n"} {
		if !strings.Contains(stream.String(), part) {
			t.Errorf("the stream lacks %q", part)
		}
	}
	v.get("/plans/2").wantAt("/plans/2", "Longest route", "Improve")
	v.post("/plans/2/improve", fields{"objective": "even"}).wantAt("/plans/3", "Even routes")
	v.post("/plans/3/cancel", nil).wantAt("/plans/3", "This plan was cancelled")
}
