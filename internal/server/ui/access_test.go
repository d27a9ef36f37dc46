package ui_test

import (
	"io"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"strconv"
	"strings"
	"testing"
	"time"

	"evenroute/internal/auth"
)

// anotherBrowser is on the same server, and not signed in.
func (v *visitor) anotherBrowser() *visitor {
	v.t.Helper()
	jar, err := cookiejar.New(nil)
	v.check(err)
	other := *v
	other.client = &http.Client{Transport: v.client.Transport, Jar: jar}
	return &other
}

// invite returns the browser of a new user, who has followed their link.
func (v *visitor) invite(name string, role auth.Role) *visitor {
	v.t.Helper()
	link := v.post("/users/new", fields{"username": name, "role": string(role)}).want(http.StatusOK, "shown only once").secret()
	invited := v.anotherBrowser()
	invited.post(strings.TrimPrefix(link, v.origin), fields{"password": password, "repeated": password}).wantAt("/", name)
	return invited
}

func (p page) secret() string { return text(p.find("pre.secret")[0]) }

// exchange sends a form with one more header, and follows no redirect.
func (v *visitor) exchange(path string, form url.Values, header, value string) (int, http.Header) {
	v.t.Helper()
	request, err := http.NewRequestWithContext(v.t.Context(), http.MethodPost, v.origin+path, strings.NewReader(form.Encode()))
	v.check(err)
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	request.Header.Set("Sec-Fetch-Site", "same-origin")
	request.Header.Set(header, value)
	reply, err := v.client.Transport.RoundTrip(request)
	v.check(err)
	v.check(reply.Body.Close())
	return reply.StatusCode, reply.Header
}

func TestManagingUsers(t *testing.T) {
	t.Parallel()
	const name = `<marquee>bo`
	ada := newDispatcher(t)
	bo := ada.invite(name, auth.Viewer)
	if form := ada.post("/users/new", fields{"username": "ADA", "role": "planner"}).want(refused, "already").form(); form["username"] != "ADA" || form["role"] != "planner" {
		t.Errorf("the form came back as %v", form)
	}
	for _, p := range []page{ada.get("/users"), ada.get("/users/2"), ada.get("/users/2/remove"), bo.get("/account")} {
		if len(p.want(http.StatusOK, name).find("marquee")) > 0 {
			t.Errorf("%s: the name became markup", p.path)
		}
	}

	bo.get("/depots/new").want(http.StatusForbidden, "not change anything")
	ada.post("/users/2", fields{"role": "boss"}).want(refused, "Unknown role")
	ada.post("/users/2", fields{"role": "planner"}).wantAt("/users", name+" Planner")
	bo.get("/depots/new").wantAt("/depots/new")
	bo.get("/users").want(http.StatusForbidden, "Only an administrator")

	ada.post("/users/2/sign-out", nil).wantAt("/users/2", "0 browsers")
	bo.get("/").wantAt("/sign-in")

	revoked := strings.TrimPrefix(ada.post("/users/2/reset-password", nil).secret(), ada.origin)
	ada.post("/users/2/sign-out", nil).wantAt("/users/2", "their link no longer works")
	bo.get(revoked).want(http.StatusGone, "ask an administrator")
	link := strings.TrimPrefix(ada.post("/users/2/reset-password", nil).secret(), ada.origin)
	bo.get(link).wantAt("/set-password")
	bo.post(link, fields{"password": password, "repeated": "another"}).want(refused, "passwords differ")
	bo.post(link, fields{"password": "short", "repeated": "short"}).want(refused, "at least 10")
	bo.post(link, fields{"password": password, "repeated": password}).wantAt("/")
	bo.get(link).want(http.StatusGone)

	ada.post("/users/1", fields{"role": "viewer"}).want(refused, "last administrator")
	ada.post("/users/1/remove", nil).want(refused, "last administrator")
	ada.post("/users/2", fields{"role": "admin"}).wantAt("/users")
	ada.post("/users/1", fields{"role": "viewer"}).wantAt("/", "no longer an administrator")
	bo.post("/users/1/remove", nil).wantAt("/users", "Removed")
	bo.get("/users/1").want(http.StatusNotFound)
	ada.get("/").wantAt("/sign-in")
}

func TestOwnPassword(t *testing.T) {
	t.Parallel()
	const next = "the next long password"
	here := newDispatcher(t)
	there := here.anotherBrowser()
	there.post("/sign-in", fields{"username": "ada", "password": password}).wantAt("/")
	here.post("/account", fields{"current": "wrong", "password": next, "repeated": next}).want(refused, "current password is wrong")
	here.post("/account", fields{"current": password, "password": next, "repeated": "another"}).want(refused, "passwords differ")
	here.post("/account", fields{"current": password, "password": next, "repeated": next}).wantAt("/account", "is changed")
	there.get("/").wantAt("/sign-in")
	there.post("/sign-in", fields{"username": "ada", "password": next}).wantAt("/")
	there.post("/account/sign-out-elsewhere", nil).wantAt("/account", "From 127.0.0.1 This browser")
	here.get("/").wantAt("/sign-in")
}

func TestManagingTokens(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	typed := fields{"name": " ", "role": "planner", "expires": "30d"}
	if form := v.post("/tokens/new", typed).want(refused, "name is empty").form(); form["role"] != "planner" || form["expires"] != "30d" {
		t.Errorf("the form came back as %v", form)
	}
	form := v.get("/tokens/new").form()
	form["name"] = "nightly"
	secret := v.post("/tokens/new", form).want(http.StatusOK, time.Now().Add(365*24*time.Hour).Format("Jan 2006")).secret()
	if list := v.get("/tokens").want(http.StatusOK, "nightly Viewer", "None recorded"); strings.Contains(text(list.root), secret) {
		t.Error("the list shows the token")
	}
	_, err := v.auth.TokenIdentity(t.Context(), secret)
	v.check(err)
	v.get("/tokens/1/revoke").want(http.StatusOK, "last used")
	v.post("/tokens/1/revoke", nil).wantAt("/tokens", "No tokens")
	v.post("/tokens/1/revoke", nil).want(http.StatusNotFound)
}

func TestWrongPasswordsAreLimitedAlikeForEveryName(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t).anotherBrowser()
	var pages []string
	for _, name := range []string{"ada", "nobody"} {
		for range 5 {
			v.post("/sign-in", fields{"username": name, "password": "wrong"}).want(refused)
		}
		pages = append(pages, text(v.post("/sign-in", fields{"username": name, "password": password}).want(http.StatusTooManyRequests, "try again in").root))
		// No proxy is trusted, so a client cannot claim another address.
		status, header := v.exchange("/sign-in", url.Values{"username": {name}, "password": {password}}, "X-Forwarded-For", "192.0.2.1")
		if seconds, _ := strconv.Atoi(header.Get("Retry-After")); status != http.StatusTooManyRequests || seconds < 1 || seconds > 300 {
			t.Errorf("%s: got status %d with %v", name, status, header)
		}
	}
	if pages[0] != pages[1] {
		t.Errorf("the refusals differ: %q", pages)
	}
}

func TestTheCookieIsSecureBehindTLS(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	for _, c := range []struct {
		header, value string
		secure        bool
	}{
		{"Origin", v.origin, false},
		{"Origin", strings.Replace(v.origin, "http", "https", 1), true},
		{"X-Forwarded-Proto", "https", true},
	} {
		_, header := v.exchange("/sign-in", url.Values{"username": {"ada"}, "password": {password}}, c.header, c.value)
		cookie, err := http.ParseSetCookie(header.Get("Set-Cookie"))
		v.check(err)
		if cookie.Secure != c.secure || !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode || cookie.Expires.IsZero() {
			t.Errorf("with %s %s, the cookie is %s", c.header, c.value, cookie)
		}
	}
}

func TestStreamsEndWithTheirAccess(t *testing.T) {
	t.Parallel()
	ada := newDispatcher(t)
	ada.importStops(twoArms)
	ada.post("/fleets/1/plan", fields{"seconds": "1"}).wantAt("/plans/1") // No worker runs it, so its streams stay open.
	token, err := ada.auth.CreateToken(t.Context(), "watcher", auth.Viewer)
	ada.check(err)
	watch := func(v *visitor, path string) io.Reader {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, v.origin+path, nil)
		v.check(err)
		request.Header.Set("Authorization", "Bearer "+token)
		v.client.Timeout = time.Minute
		reply, err := v.client.Do(request) //nolint:bodyclose // The test's context closes it.
		v.check(err)
		if kind := reply.Header.Get("Content-Type"); kind != "text/event-stream" {
			t.Fatalf("%s answers with %s", path, kind)
		}
		return reply.Body
	}
	kept := watch(ada, "/plans/1/events")
	lost := io.MultiReader(watch(ada.invite("bo", auth.Viewer), "/plans/1/events"), watch(ada.anotherBrowser(), "/api/v1/plans/1/events"))

	ada.post("/users/2/remove", nil).wantAt("/users")
	ada.post("/tokens/1/revoke", nil).wantAt("/tokens")
	_, err = io.ReadAll(lost)
	ada.check(err)
	ada.post("/plans/1/cancel", nil)
	if events, err := io.ReadAll(kept); !strings.Contains(string(events), "cancelled") {
		t.Errorf("the administrator's stream ended early: %v\n%s", err, events)
	}
}

func TestARevokedRouteLinkLeadsNowhere(t *testing.T) {
	t.Parallel()
	v := newDispatcher(t)
	v.importStops(twoArms)
	v.startWorker()
	v.await(v.post("/fleets/1/plan", fields{"seconds": "10"}))
	v.post("/plans/1/publish", nil)
	makeLink := func() string {
		link, _ := attribute(v.post("/plans/1/links?salesman=1", nil).want(http.StatusOK, "opens only on this computer").find("a.route-link")[0], "href")
		return link
	}
	phone, replaced, link := v.anotherBrowser(), makeLink(), makeLink()
	phone.get(replaced).want(http.StatusGone)
	phone.get(link).wantAt("/route", "Ann")
	v.post("/plans/1/links/revoke?salesman=1", nil).want(http.StatusOK, "Revoked")
	for _, a := range phone.get(link).want(http.StatusGone, "Ask your dispatcher").find("a") {
		if target, _ := attribute(a, "href"); strings.HasPrefix(target, "/") {
			t.Errorf("a salesman is offered %s, which needs an account", target)
		}
	}
}
