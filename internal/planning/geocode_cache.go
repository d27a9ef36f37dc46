package planning

import (
	"context"
	"encoding/json"
	"errors"
	"time"

	"evenroute/internal/geocoder"
	"evenroute/internal/store"
	"evenroute/internal/store/db"
)

// cacheDays is how long an answer is kept. The map gains houses, so it must not be for ever.
const cacheDays = 90

// answer is the geocoder's matches for an address, or why it gave none.
type answer struct {
	matches []geocoder.Match
	failure error
}

// addressFinder answers one task's queries from the cache, or else from the geocoder.
type addressFinder struct {
	store    *store.Store
	geocoder *geocoder.Client
	// strikes counts the latest failures in a row, and failure is the last of them.
	strikes int
	failure error
}

// find returns an error only for the database or ctx. Once the geocoder is down, only the cache is asked.
func (f *addressFinder) find(ctx context.Context, query geocoder.Query) (answer, error) {
	key := f.geocoder.CacheKey(query)
	switch cached, err := f.store.GetGeocoderAnswer(ctx, key); {
	case err == nil:
		var a answer
		err := json.Unmarshal(cached, &a.matches)
		return a, err
	case !store.IsNoRows(err):
		return answer{}, err
	case f.strikes >= maxStrikes:
		return answer{failure: f.failure}, nil
	}

	var turnErr error
	matches, failure := f.geocoder.Search(ctx, query, func(ctx context.Context) error {
		turnErr = f.awaitTurn(ctx)
		return turnErr
	})
	switch {
	case ctx.Err() != nil:
		return answer{}, ctx.Err()
	case turnErr != nil:
		return answer{}, turnErr
	case errors.Is(failure, geocoder.ErrRefused):
		return answer{failure: failure}, nil
	case errors.Is(failure, geocoder.ErrBusy):
		f.strikes, f.failure = maxStrikes, failure
		return answer{failure: failure}, nil
	case failure != nil:
		f.strikes, f.failure = f.strikes+1, failure
		return answer{failure: failure}, nil //nolint:nilerr // The task goes on with the other stops.
	}
	f.strikes = 0
	encoded, err := json.Marshal(matches)
	if err != nil {
		return answer{}, err
	}
	return answer{matches: matches}, f.store.SaveGeocoderAnswer(ctx, db.SaveGeocoderAnswerParams{Key: key, Matches: encoded})
}

// awaitTurn keeps all workers together to the geocoder's rate. It holds no connection while it waits.
func (f *addressFinder) awaitTurn(ctx context.Context) error {
	seconds, err := f.store.TakeGeocoderTurn(ctx, f.geocoder.Gap().Seconds())
	if err != nil {
		return err
	}
	select {
	case <-time.After(time.Duration(seconds * float64(time.Second))):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
