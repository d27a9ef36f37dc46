package planning_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"evenroute/internal/exporter"
	"evenroute/internal/planning"
	"evenroute/internal/problem"
	"evenroute/internal/solver"
)

const hour = 3600

// newRulesFixture has travel in minutes. Alpha closes at 08:06, Beta opens at 09:00, and Gamma needs a skill that nobody has.
// Ann works from the depot, and Bo from his home, without returning.
func newRulesFixture(t testing.TB) *fixture {
	t.Helper()
	f := newFixture(t)
	f.setNeeds("a", problem.Needs{Windows: problem.Windows{{From: 7 * hour, To: 8*hour + 360}}, Demand: problem.Load{4}})
	f.setNeeds("b", problem.Needs{Windows: problem.Windows{{From: 9 * hour, To: 10 * hour}, {From: 14 * hour, To: problem.Forever}}, Demand: problem.Load{3}})
	f.setNeeds("c", problem.Needs{Skills: []string{"gas"}, Demand: problem.Load{5}, Priority: 7})
	f.setTerms(0, problem.Terms{
		Shift: &problem.Window{From: 8 * hour, To: 16 * hour}, Capacity: &problem.Load{10}, Skills: []string{"keys"},
		Break: problem.Break{Seconds: 900, Window: problem.Window{From: 8.5 * hour, To: 12 * hour}},
	})
	f.setTerms(1, problem.Terms{
		Start: problem.Base{Place: &problem.Location{Point: &problem.Point{Y: -20}}}, End: problem.Base{None: true},
		Shift: &problem.Window{From: 8 * hour, To: 12 * hour}, MaxStops: 2, SpeedFactor: 2,
	})
	return f
}

func (f *fixture) setNeeds(id string, needs problem.Needs) {
	stop := f.stop(id)
	stop.Needs = needs
	must(f.UpdateStop(f.ctx, stop.Key, stop.StopInput))
}

func (f *fixture) setTerms(salesman int, terms problem.Terms) {
	must(f.SetTerms(f.ctx, f.fleet.ID, f.fleet.Salesmen[salesman].ID, planning.Terms{Terms: terms}))
}

// finishWith ends a plan's first run with the given routes.
func (f *fixture) finishWith(id int64, routes ...[]int) int64 {
	run := planning.Run{PlanID: id, Generation: 1}
	_, result := f.start(run, routes...)
	check(f.FinishRun(f.ctx, run, result, noJob))
	return id
}

// wantState compares a plan's routes, unassigned stops and breaches, and checks its counts of them.
func (f *fixture) wantState(id int64, want string) {
	f.t.Helper()
	plan, result, err := f.Plan(f.ctx, id)
	check(err)
	parts := []string{fmt.Sprint(exporter.StopIDs(result.Routes))}
	for _, stop := range result.Unassigned {
		parts = append(parts, stop.ID+" "+stop.Reason)
	}
	if got := strings.Join(append(parts, result.Breaches()...), " | "); got != want {
		f.t.Errorf("plan %d (%s) is\n%s\nwant\n%s", id, plan.Edit, got, want)
	}
	if plan.Unassigned != len(result.Unassigned) || plan.Breaches != len(result.Breaches()) {
		f.t.Errorf("plan %d counts %d unassigned and %d breaches", id, plan.Unassigned, plan.Breaches)
	}
}

const lacksGas = `c needs the skill "gas", which no salesman has`

func TestAPlanKeepsItsRulesAndItsDay(t *testing.T) {
	t.Parallel()
	f := newRulesFixture(t)
	salesmen := must(f.Fleet(f.ctx, f.fleet.ID)).Salesmen
	needs := []problem.Needs{f.stop("a").Needs, f.stop("b").Needs, f.stop("c").Needs}
	settings := planning.Settings{Measure: problem.Share}
	cases := map[planning.Run][][]int{
		f.queue(settings): {{1, 2}, nil}, f.queue(settings): {{2, 3, 1}, nil}, f.queue(settings): {{2}, {3, 1}}, f.queue(settings): {nil, nil},
	}
	f.setNeeds("a", problem.Needs{})
	f.setTerms(1, problem.Terms{})

	details := map[string]exporter.Details{"a": {Address: "1 First St", Notes: "Ring twice"}, "b": {Address: "2 Second St"}, "c": {Address: "3 Third St"}}
	for run, routes := range cases {
		p, result := f.start(run, routes...)
		for i, s := range salesmen {
			if !reflect.DeepEqual(p.Salesmen[i].Terms, s.Terms.Terms) {
				t.Errorf("the snapshot has the terms %+v, want %+v", p.Salesmen[i].Terms, s.Terms.Terms)
			}
		}
		for i, want := range needs {
			if got := p.Locations[i+1].Needs; !reflect.DeepEqual(got, want) {
				t.Errorf("the snapshot has the needs %+v, want %+v", got, want)
			}
		}
		want := exporter.NewPlan(p, result, details)
		want.Travel, want.Detour = exporter.Plane, 1
		check(f.ReportRun(f.ctx, run, result))
		if live := must(f.LivePlan(f.ctx, run.PlanID)).Best; !reflect.DeepEqual(live.Routes, want.Routes) || len(live.Unassigned) != len(want.Unassigned) {
			t.Errorf("%v is watched as\n%+v\nwant\n%+v", routes, live, want)
		}
		// A plan that is stopped after it lost its worker ends with the reported routes.
		check(f.ReleaseRun(f.ctx, run))
		must(f.StopPlan(f.ctx, run.PlanID))
		plan, got, err := f.Plan(f.ctx, run.PlanID)
		if err != nil || !reflect.DeepEqual(got, want) || !slices.Equal(plan.Rules, p.Rules()) || plan.Unit != problem.Percent {
			t.Errorf("%v is stored as\n%+v, %v\nwant\n%+v", routes, got, err, want)
		}
	}
}

func TestRulesAreRefusedAtOnce(t *testing.T) {
	t.Parallel()
	f := newRulesFixture(t)
	f.wantError(errOf(f.CreatePlan(f.ctx, f.fleet.ID, planning.Settings{Algorithm: solver.CSA})), problem.ErrInvalid, "time windows", "CSA+")
	f.setTerms(1, problem.Terms{})
	f.wantError(errOf(f.CreatePlan(f.ctx, f.fleet.ID, planning.Settings{Measure: problem.Share})), problem.ErrInvalid, `"Bo" has no shift`)
	if f.count("plans") != 0 {
		t.Error("a refused plan was saved")
	}
}

func TestImprovingAndComparingUnderRules(t *testing.T) {
	t.Parallel()
	f := newRulesFixture(t)
	first := f.finishWith(f.queue(planning.Settings{}).PlanID, []int{1}, nil)
	improved := must(f.ImprovePlan(f.ctx, first, planning.Improvement{}))
	if start := must(f.StartRun(f.ctx, planning.Run{PlanID: improved.ID, Generation: 1})).Start; fmt.Sprint(start) != "[[1] []]" {
		t.Errorf("the improvement starts from %v", start)
	}
	f.wantState(f.finishWith(improved.ID, []int{1}, []int{2}), "[[a] [b]] | "+lacksGas)

	c := must(f.ComparePlans(f.ctx, first, improved.ID))
	if got := fmt.Sprint(c.Moved, c.Added, c.Dropped, c.Served, c.Unserved, c.Routes[1].Gains); got != "0 0 0 1 0 [{b Beta  true}]" {
		t.Errorf("serving a stop compares as %s", got)
	}
	stop := f.stop("c")
	stop.Active = false
	must(f.UpdateStop(f.ctx, stop.Key, stop.StopInput))
	c = must(f.ComparePlans(f.ctx, improved.ID, f.finishWith(f.queue(planning.Settings{}).PlanID, nil, nil)))
	if got := fmt.Sprint(c.Moved, c.Added, c.Dropped, c.Served, c.Unserved); got != "0 0 1 0 2" {
		t.Errorf("serving nothing compares as %s", got)
	}
}

func TestFairPlansKeepRoutesUnderRules(t *testing.T) {
	t.Parallel()
	f := newRulesFixture(t)
	yesterday := f.queue(planning.Settings{Date: planning.Today().AddDate(0, 0, -1)}).PlanID
	must(f.PublishPlan(f.ctx, f.finishWith(yesterday, []int{1, 2}, nil), "ada"))
	id := f.finishWith(f.queue(planning.Settings{Fair: true}).PlanID, []int{1, 2}, nil)
	f.wantState(id, "[[a b] []] | "+lacksGas)
	if plan, _, _ := f.Plan(f.ctx, id); !strings.Contains(fmt.Sprint(plan.Warnings), "fair over weeks is set aside") {
		t.Errorf("the warnings are %q", plan.Warnings)
	}
}

func TestWhatIfsUnderRules(t *testing.T) {
	t.Parallel()
	f := newRulesFixture(t)
	f.setNeeds("c", problem.Needs{})
	whatIf := must(f.CreateWhatIf(f.ctx, f.fleet.ID, 1, 3, planning.Settings{}))
	f.finishWith(whatIf.Plans[0].ID, []int{1})
	f.finishWith(whatIf.Plans[1].ID, []int{1, 2}, []int{3})
	s := must(f.RunProblem(f.ctx, planning.Run{PlanID: whatIf.Plans[2].ID})).Salesmen
	if s[0].Capacity == nil || s[1].MaxStops != 2 || !reflect.DeepEqual(s[2].Terms, s[1].Terms) || s[2].Name != "3" {
		t.Errorf("three salesmen are %+v", s)
	}
	need := must(must(f.WhatIf(f.ctx, whatIf.ID)).Need(1000))
	if need.Verdict != planning.Enough || need.Plan.Salesmen != 2 {
		t.Errorf("got %+v, want two, as one leaves stops out", need)
	}
}

func TestAScheduleDoesNotHideUnassignedStops(t *testing.T) {
	t.Parallel()
	f := newRulesFixture(t)
	check(f.SetWebhook(f.ctx, "http://127.0.0.1/hook", "a secret that is long"))
	now, in := time.Date(2030, 1, 7, 1, 0, 0, 0, time.UTC), planning.DefaultSchedule()
	in.Time, in.Zone, in.NextDay, in.Publish, in.Settings.Measure = "22:00", "UTC", true, true, problem.Share
	schedule := must(f.CreateSchedule(f.ctx, f.fleet.ID, in, now))
	run := must(f.RunScheduleNow(f.ctx, schedule.ID, now))
	f.finishWith(run.PlanID, []int{1, 2}, nil)
	check(f.TickSchedules(f.ctx, now))

	run = must(f.ScheduleRuns(f.ctx, schedule.ID, planning.Paging{})).Items[0]
	if run.Outcome != planning.RunPublished || run.Unassigned != 1 || run.Reason != "1 stop is unassigned" {
		t.Errorf("the run is %+v", run)
	}
	if f.count(`webhook_deliveries WHERE body::jsonb @> '{"plan": {"unassigned_count": 1, "breach_count": 0}}'`) != 1 {
		t.Error("the webhook is not told")
	}
	if p := must(f.Progress(f.ctx, run.PlanID)); p.Stops != 2 || p.Unassigned != 1 {
		t.Errorf("the progress is %+v", p)
	}
	wantConcerns := func(date time.Time, want ...string) {
		t.Helper()
		var got []string
		for _, concern := range must(f.Overview(f.ctx, date))[0].Attention {
			got = append(got, concern.Text)
		}
		if !slices.Equal(got, want) {
			t.Errorf("the concerns are %q, want %q", got, want)
		}
	}
	wantConcerns(run.LocalDate, "there is no plan for this day yet", "1 stop is unassigned on Tue 8 Jan")
	wantConcerns(run.PlanDate, "1 stop is unassigned")

	must(f.PublishPlan(f.ctx, must(f.EditPlan(f.ctx, run.PlanID, planning.Edit{StopID: "c", Route: 2})).ID, "ada"))
	f.setNeeds("b", problem.Needs{})
	f.setTerms(0, problem.Terms{})
	must(f.pool.Exec(f.ctx, "UPDATE salesmen SET name = 'Bob' WHERE name = 'Bo'"))
	wantConcerns(run.LocalDate, "there is no plan for this day yet")
	wantConcerns(run.PlanDate, "1 rule is broken", "1 stop has changed since the plan was made", "1 salesman's terms have changed since the plan was made")
}
