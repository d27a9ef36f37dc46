package api_test

import (
	"testing"

	"evenroute/internal/auth"
)

func TestOnlyAnAdministratorSetsTheWebhook(t *testing.T) {
	t.Parallel()
	c := newClient(t)
	// No plan exists, so nothing is sent.
	const hook = `{"url": "http://127.0.0.1/hook", "secret": "sixteen letters!"}`
	for _, line := range []string{"GET /webhook", "PUT /webhook", "DELETE /webhook"} {
		c.call(line, hook, 403, `{}`)
	}
	c.become(auth.Admin)
	for _, bad := range []string{
		`{"url": "http://127.0.0.1/hook", "secret": "short"}`,
		`{"url": "http://127.0.0.1/hook", "secret": "sixteen letters!\u0000"}`,
		`{"url": "ftp://127.0.0.1/hook", "secret": "sixteen letters!"}`,
		`{"url": "http://ada:pw@127.0.0.1/hook", "secret": "sixteen letters!"}`,
		`{"url": "http:///hook", "secret": "sixteen letters!"}`,
	} {
		c.call("PUT /webhook", bad, 422, `{}`)
	}
	if reply := c.call("PUT /webhook", hook, 200, `{"url": "http://127.0.0.1/hook", "deliveries": []}`); len(reply) != 2 {
		t.Errorf("the reply shows more than the URL and the deliveries: %v", reply)
	}
	c.call("DELETE /webhook", "", 204, `{}`)
	c.call("GET /webhook", "", 200, `{"url": ""}`)
}
