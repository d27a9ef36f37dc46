package ui

import (
	"errors"
	"html/template"
	"strings"
	"testing"
)

func TestTheResultCacheKeepsWhatWasUsedLast(t *testing.T) {
	t.Parallel()
	cache := newResultCache(10)
	var drawn []string
	// A key is its own HTML.
	for key := range strings.FieldsSeq("aaaa bbbb aaaa cccc aaaa bbbb far-too-large far-too-large ! ! bbbb") {
		result, err := cache.get(key, func() (*drawnResult, error) {
			if drawn = append(drawn, key); key == "!" {
				return nil, errors.New("broken")
			}
			return &drawnResult{resultView: &resultView{Chart: template.HTML(key)}, size: len(key)}, nil
		})
		if (err != nil) != (key == "!") || err == nil && string(result.Chart) != key {
			t.Errorf("%s gave %+v, %v", key, result, err)
		}
	}
	if got, want := strings.Join(drawn, " "), "aaaa bbbb cccc bbbb far-too-large far-too-large ! !"; got != want {
		t.Errorf("drew %q, want %q", got, want)
	}
}
