package planning

import (
	"math"

	"evenroute/internal/problem"
)

// The number of items on a [Page].
const (
	DefaultPageSize = 100
	MaxPageSize     = 1000
)

// Paging chooses a page of a list. The zero value is the first.
type Paging struct {
	// After and AfterText are the Next and NextText of the page before.
	After     int64
	AfterText string
	// Limit defaults to DefaultPageSize, and is cut to MaxPageSize.
	Limit int
	// Whole lifts the limit.
	Whole bool
}

// Page is a part of a list.
type Page[T any] struct {
	Items []T
	// Next is the following page's [Paging.After], or 0 on the last page.
	Next int64
	// NextText goes with Next in a list that is sorted by something before its ids, such as a name.
	// It holds the last item's value, so the following page is found even if that item is removed.
	NextText string
}

// rowLimit is one more than the page's size, to learn whether another page follows.
func (p Paging) rowLimit() int32 {
	switch {
	case p.Whole:
		return math.MaxInt32
	case p.Limit <= 0:
		return DefaultPageSize + 1
	}
	return int32(min(p.Limit, MaxPageSize)) + 1
}

// checkSorted refuses what no [newSortedPage] has led to. A bare id would give the first page again and again.
func (p Paging) checkSorted() error {
	if p.After != 0 && p.AfterText == "" || !storable(p.AfterText) {
		return problem.Invalidf(`"after" must be the "next" of an earlier page of this list`)
	}
	return nil
}

func newPage[T any](items []T, paging Paging, key func(T) int64) Page[T] {
	return newSortedPage(items, paging, func(item T) (string, int64) { return "", key(item) })
}

// newSortedPage is newPage for a list that is sorted by a text before its ids.
func newSortedPage[T any](items []T, paging Paging, key func(T) (string, int64)) Page[T] {
	if len(items) < int(paging.rowLimit()) {
		return Page[T]{Items: items}
	}
	page := Page[T]{Items: items[:len(items)-1]}
	page.NextText, page.Next = key(page.Items[len(page.Items)-1])
	return page
}

// withItems returns a page at the same place in its list that holds other items.
func withItems[From, To any](page Page[From], items []To) Page[To] {
	return Page[To]{Items: items, Next: page.Next, NextText: page.NextText}
}
