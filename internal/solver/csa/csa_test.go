package csa

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"evenroute/internal/problem"
	"evenroute/internal/problem/problemtest"
	"evenroute/internal/solver/cost"
)

func newTable(t *testing.T, p *problem.Problem) *cost.Table {
	t.Helper()
	table, err := cost.New(t.Context(), p, 1)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// flatTable has legs that all cost the same.
func flatTable(t *testing.T, stops, salesmen int) *cost.Table {
	t.Helper()
	rows := slices.Repeat([][]float64{slices.Repeat([]float64{1}, stops+1)}, stops+1)
	return newTable(t, problemtest.New(t, problemtest.FromMatrix(salesmen, rows)))
}

// sequenceOf takes cities with their closing depot.
func sequenceOf(t *cost.Table, cities []int32) *sequence {
	s := newSequence(t)
	copy(s.city, cities)
	s.measure(0)
	return s
}

func TestThePapersExamples(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		salesmen                int
		cities, reversed, moved []int32
		c2, c3                  int32
	}{{
		salesmen: 1, c2: 1, c3: 5,
		cities:   []int32{0, 1, 2, 3, 4, 5, 6},
		reversed: []int32{0, 5, 4, 3, 2, 1, 6},
		moved:    []int32{0, 2, 3, 4, 1, 5, 6},
	}, {
		salesmen: 3, c2: 1, c3: 7,
		cities:   []int32{0, 1, 2, 0, 5, 3, 4, 0, 6, 7, 8, 9, 10},
		reversed: []int32{0, 7, 6, 0, 4, 3, 5, 0, 2, 1, 8, 9, 10},
		moved:    []int32{0, 2, 0, 5, 3, 4, 0, 6, 1, 7, 8, 9, 10},
	}} {
		table := flatTable(t, len(c.cities)-c.salesmen, c.salesmen)
		s := sequenceOf(table, c.cities)
		if s.reverse(s.position[c.c2], s.position[c.c3]); !slices.Equal(s.city[:s.size()], c.reversed) {
			t.Errorf("reverse gives %v, want %v", s.city[:s.size()], c.reversed)
		}
		s = sequenceOf(table, c.cities)
		if s.move(s.position[c.c2], s.position[c.c3]-1); !slices.Equal(s.city[:s.size()], c.moved) {
			t.Errorf("move gives %v, want %v", s.city[:s.size()], c.moved)
		}
	}
}

// checkTrial makes a change to a copy of s, and compares the result with its trial. It returns the copy.
func checkTrial(t *testing.T, s *sequence, tried trial, hopeless bool, change func(*sequence)) *sequence {
	t.Helper()
	after := sequenceOf(s.Table, s.city)
	change(after)
	was, is := s.Evaluate(split(s.city)), s.Evaluate(split(after.city))
	fresh := sequenceOf(s.Table, after.city)
	fresh.position[0] = after.position[0] // not used
	if !reflect.DeepEqual(after, fresh) || after.fitness().Compare(is) != 0 {
		t.Fatalf("%v to %v: the sums are out of date", s.city, after.city)
	}
	lengths := slices.Clone(s.lengths)
	for i, r := range tried.routes[:tried.changed] {
		lengths[r] = tried.lengths[i]
	}
	if slices.Sort(lengths); !slices.Equal(lengths, slices.Sorted(slices.Values(after.lengths))) || tried.travel != is.Travel-was.Travel {
		t.Fatalf("%v to %v: predicted %+v, but %v became %v and travel rose by %d", s.city, after.city, tried, s.lengths, after.lengths, is.Travel-was.Travel)
	}
	better := after.valid() && is.Compare(was) < 0
	if got := s.improves(tried); got != better || hopeless && better {
		t.Fatalf("%v to %v: improves = %t and hopeless = %t, but better = %t", s.city, after.city, got, hopeless, better)
	}
	return after
}

func TestATrialPredictsItsChange(t *testing.T) {
	t.Parallel()
	problemtest.Each(t, 3, 2, 16, func(t *testing.T, p *problem.Problem, r *rand.Rand) {
		s := newSequence(newTable(t, p))
		s.shuffle(r)
		for range 300 {
			next := s
			if i, j := 1+r.IntN(s.size()-1), r.IntN(s.size()); i < j && r.IntN(2) == 0 {
				next = checkTrial(t, s, s.tryReverse(i, j), s.hopelessReverse(i, j), func(s *sequence) { s.reverse(i, j) })
			} else if j != i && j != i-1 {
				next = checkTrial(t, s, s.tryMove(i, j), s.hopelessMove(i, j), func(s *sequence) { s.move(i, j) })
			}
			if next.valid() {
				s = next
			}
		}
	})
}

func TestLocalSearchEndsAtALocalOptimum(t *testing.T) {
	t.Parallel()
	problemtest.Each(t, 1, 2, 40, func(t *testing.T, p *problem.Problem, r *rand.Rand) {
		s := newSequence(newTable(t, p))
		s.shuffle(r)
		near, before := neighbourhoods(s.Table), s.fitness()
		s.search(t.Context(), near, reverseMove)
		if !s.valid() || s.fitness().Compare(before) > 0 {
			t.Errorf("the search went from %v to %v with %v", before, s.fitness(), s.city)
		}
		if checked := s.search(t.Context(), near, reverseMove); checked != s.size() {
			t.Errorf("a second search checked %d positions, want n + m = %d", checked, s.size())
		}
	})
}

func TestSegmentsAreDrawnWithoutReplacement(t *testing.T) {
	t.Parallel()
	for positions := 2; positions <= 70; positions++ {
		set, seen := newSegments(positions, uint64(positions)<<40), map[[2]int]bool{}
		for !set.empty() {
			i, j := set.draw()
			if i < 0 || i >= j || j >= positions || seen[[2]int{i, j}] {
				t.Fatalf("%d positions: drew (%d, %d) after %d others", positions, i, j, len(seen))
			}
			seen[[2]int{i, j}] = true
		}
		if want := positions * (positions - 1) / 2; len(seen) != want {
			t.Errorf("%d positions: drew %d segments, want %d", positions, len(seen), want)
		}
	}
}

func TestEverySegmentIsAsLikelyToComeFirst(t *testing.T) {
	t.Parallel()
	const positions, pairs, share = 12, 66, 400
	firsts := map[[2]int]int{}
	for key := range uint64(pairs * share) {
		set := newSegments(positions, key)
		i, j := set.draw()
		firsts[[2]int{i, j}]++
	}
	for pair, count := range firsts {
		if len(firsts) != pairs || count < share*3/4 || count > share*5/4 {
			t.Errorf("%v, one of %d, came first %d times, want about %d", pair, len(firsts), count, share)
		}
	}
}

func TestTheSearchEndsWhenTheSetsAreEmpty(t *testing.T) {
	t.Parallel()
	// All tours are equal, so one individual survives, and it spends a segment in each iteration.
	const stops, segments = 8, 9 * 8 / 2
	options := Options{Threads: 1, Improved: func(int64, [][]int32) {}}
	if got := Search(t.Context(), flatTable(t, stops, 1), options); got != segments {
		t.Errorf("%d iterations, want %d", got, segments)
	}
	options.Iterations = 5
	if got := Search(t.Context(), flatTable(t, stops, 1), options); got != 5 {
		t.Errorf("%d iterations, want the limit of 5", got)
	}
}

func TestThreadsDoNotChangeTheResult(t *testing.T) {
	t.Parallel()
	problemtest.Each(t, 1, 10, 14, func(t *testing.T, p *problem.Problem, _ *rand.Rand) {
		run := func(threads int) (plans [][][]int32) {
			improved := func(_ int64, routes [][]int32) { plans = append(plans, routes) }
			Search(t.Context(), newTable(t, p), Options{Iterations: 4, Seed: 7, Threads: threads, Improved: improved})
			return plans
		}
		if one, three := run(1), run(3); len(one) == 0 || !reflect.DeepEqual(one, three) {
			t.Errorf("one thread found %v, and three %v", one, three)
		}
	})
}
