package csa

import (
	"math/rand/v2"
	"slices"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
)

func TestTwoOptUncrossesATourFromEitherEnd(t *testing.T) {
	t.Parallel()
	square := problemtest.FromPoints(problem.Planar, 1, problem.Point{}, problem.Point{X: 1}, problem.Point{X: 1, Y: 1}, problem.Point{Y: 1})
	table := newTable(t, problemtest.New(t, square))
	corner := make([]int32, 4)
	for city := range int32(4) {
		corner[table.Original(city)] = city
	}
	for _, at := range [][2]int{{0, 2}, {2, 0}} {
		s := sequenceOf(table, []int32{0, corner[2], corner[1], corner[3], 0})
		if !twoOpt(s, at[0], at[1]) || !slices.Equal(s.city[:4], corner) || twoOpt(s, at[0], at[1]) {
			t.Errorf("positions %v gave %v, want %v", at, s.city, corner)
		}
	}
}

func TestChangesRearrangeAsTheySay(t *testing.T) {
	t.Parallel()
	random, ordered := rand.New(rand.NewPCG(1, 2)), []int32{1, 2, 3, 4, 5, 6, 7, 8}
	for range 100 {
		reversed, moved := slices.Clone(ordered), slices.Clone(ordered)
		reverseSegment(reversed, random)
		moveCity(moved, random)
		var displaced []int32
		for i, city := range reversed {
			if city != ordered[i] {
				displaced = slices.Insert(displaced, 0, city)
			}
		}
		if len(displaced) < 2 || !slices.IsSorted(displaced) {
			t.Errorf("%v is not one segment reversed", reversed)
		}
		if slices.IsSorted(moved) || !slices.ContainsFunc(ordered, func(city int32) bool {
			return slices.IsSorted(slices.DeleteFunc(slices.Clone(moved), func(c int32) bool { return c == city }))
		}) {
			t.Errorf("%v is not one city moved", moved)
		}
	}
}

func TestEveryMutationGetsItsCountAndKeepsPlansValid(t *testing.T) {
	t.Parallel()
	for stops := 1; stops < 12; stops += 5 {
		points := make([]problem.Point, stops+1)
		for i := range points {
			points[i] = problem.Point{X: float64(i * i % 7), Y: float64(i)}
		}
		p := problemtest.New(t, problemtest.FromPoints(problem.Planar, min(stops, 3), points...))
		table := newTable(t, p)
		for _, mutation := range Mutations() {
			var best [][]int
			options := Options{Threads: 1, Improved: func(_ int64, routes [][]int32) { best = table.Restore(routes) }}
			made := mutation.Search(t.Context(), table, options, 123)
			if _, err := p.Plan(best); err != nil || made != 123 {
				t.Errorf("%s on %d stops made %d mutations: %v", mutation.Name, stops, made, err)
			}
		}
	}
}
