package ui

import (
	"container/list"
	"sync"

	"golang.org/x/sync/singleflight"
)

// resultCacheBytes holds the HTML of about 40,000 stops. Their views take about as much again.
const resultCacheBytes = 32 << 20

// resultCache keeps the drawn results that were used last. It is safe for concurrent use.
type resultCache struct {
	limit   int
	drawing singleflight.Group

	mu      sync.Mutex
	bytes   int
	recent  list.List // of cachedResult, the latest first
	entries map[string]*list.Element
}

type cachedResult struct {
	key    string
	result *drawnResult
}

func newResultCache(limit int) *resultCache {
	return &resultCache{limit: limit, entries: map[string]*list.Element{}}
}

// get returns the result that has key, which must not be changed. Callers that lack the same one share one call of draw.
func (c *resultCache) get(key string, draw func() (*drawnResult, error)) (*drawnResult, error) {
	result, err, _ := c.drawing.Do(key, func() (any, error) {
		if result := c.find(key); result != nil {
			return result, nil
		}
		result, err := draw()
		if err == nil && result.size <= c.limit {
			c.add(key, result)
		}
		return result, err
	})
	return result.(*drawnResult), err
}

func (c *resultCache) find(key string) *drawnResult {
	c.mu.Lock()
	defer c.mu.Unlock()
	entry, ok := c.entries[key]
	if !ok {
		return nil
	}
	c.recent.MoveToFront(entry)
	return entry.Value.(cachedResult).result
}

func (c *resultCache) add(key string, result *drawnResult) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.entries[key] = c.recent.PushFront(cachedResult{key, result})
	for c.bytes += result.size; c.bytes > c.limit; {
		oldest := c.recent.Remove(c.recent.Back()).(cachedResult)
		delete(c.entries, oldest.key)
		c.bytes -= oldest.result.size
	}
}
