package server_test

import (
	"log/slog"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/pgtest"
	"evenroute/internal/planning"
	"evenroute/internal/server"
	"evenroute/internal/store"
)

// audience is a set of callers.
type audience uint

// The callers. A stranger has a cookie and a token that were never issued.
const (
	nobody audience = 1 << iota
	stranger
	demoVisitor
	viewer
	planner
	admin
	viewerToken
	plannerToken
	adminToken

	anyone         = ^audience(0)
	admins         = admin
	planners       = admins | planner | demoVisitor
	viewers        = planners | viewer
	accountHolders = viewers &^ demoVisitor
	adminTokens    = adminToken
	plannerTokens  = adminTokens | plannerToken
	viewerTokens   = plannerTokens | viewerToken
)

type caller struct {
	name string
	is   audience
	// identify adds the caller's cookie or token.
	identify func(*http.Request)
}

func newCallers(t *testing.T, pool *pgxpool.Pool) []caller {
	t.Helper()
	check := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	withCookie := func(r *http.Request, secret string) {
		r.AddCookie(&http.Cookie{Name: "evenroute_session", Value: secret})
	}
	// Each request has a session of its own, since some routes end it. The demo's visitor has no username.
	session := func(username string) func(*http.Request) {
		return func(r *http.Request) {
			secret := auth.NewSecret()
			_, err := pool.Exec(t.Context(), `INSERT INTO sessions (secret_hash, user_id, expires_at)
				VALUES ($1, (SELECT id FROM users WHERE username = $2), now() + interval '1 hour')`, auth.HashSecret(secret), username)
			check(err)
			withCookie(r, secret)
		}
	}
	user := func(role auth.Role) func(*http.Request) {
		check(auth.New(pool).CreateUser(t.Context(), string(role), role, "a long password"))
		return session(string(role))
	}
	token := func(role auth.Role) func(*http.Request) {
		secret, err := auth.New(pool).CreateToken(t.Context(), string(role), role)
		check(err)
		return func(r *http.Request) { r.Header.Set("Authorization", "Bearer "+secret) }
	}
	return []caller{
		{"nobody", nobody, func(*http.Request) {}},
		{"a stranger", stranger, func(r *http.Request) {
			withCookie(r, auth.NewSecret())
			r.Header.Set("Authorization", "Bearer evr_"+auth.NewSecret())
		}},
		{"the demo's visitor", demoVisitor, session("")},
		{"a viewer", viewer, user(auth.Viewer)},
		{"a planner", planner, user(auth.Planner)},
		{"an administrator", admin, user(auth.Admin)},
		{"a viewer's token", viewerToken, token(auth.Viewer)},
		{"a planner's token", plannerToken, token(auth.Planner)},
		{"an administrator's token", adminToken, token(auth.Admin)},
	}
}

// audiences reads whoMay, by "METHOD PATH".
func audiences(t *testing.T) map[string]audience {
	t.Helper()
	byRoute := map[string]audience{}
	for admitted, lines := range whoMay {
		for line := range strings.Lines(strings.TrimSpace(lines)) {
			words := strings.Fields(line)
			for _, method := range words[:len(words)-1] {
				route := method + " " + words[len(words)-1]
				if _, twice := byRoute[route]; twice {
					t.Errorf("%s is in whoMay twice", route)
				}
				byRoute[route] = admitted
			}
		}
	}
	return byRoute
}

var pathParameter = regexp.MustCompile(`:\w+|\*`)

// TestEveryRouteAdmitsOnlyItsAudience sends no bodies, and ids of nothing. So a caller who
// is admitted mostly gets 404 or 422, which only the handler behind the guard can say.
func TestEveryRouteAdmitsOnlyItsAudience(t *testing.T) {
	t.Parallel()
	pool := pgtest.New(t)
	site := server.New(server.Deps{
		Planning: planning.New(store.New(pool), nil), Auth: auth.New(pool),
		Logger: slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelError})),
		Jobs:   http.NotFoundHandler(),
	})
	callers, expected := newCallers(t, pool), audiences(t)

	for _, route := range site.Routes() {
		if route.Method == echo.RouteNotFound {
			continue
		}
		name := route.Method + " " + route.Path
		audience, listed := expected[name]
		if !listed {
			t.Errorf("%s is a new route: say in whoMay whom it admits", name)
			continue
		}
		delete(expected, name)
		send := func(who caller, fetchSite string) *httptest.ResponseRecorder {
			request := httptest.NewRequestWithContext(t.Context(), route.Method, pathParameter.ReplaceAllString(route.Path, "999"), nil)
			request.Header.Set("Sec-Fetch-Site", fetchSite)
			who.identify(request)
			reply := httptest.NewRecorder()
			site.ServeHTTP(reply, request)
			if policy := reply.Header().Get("Content-Security-Policy"); !isStrict(policy, route.Path) {
				t.Errorf("%s, as %s: the policy is %q", name, who.name, policy)
			}
			return reply
		}
		for _, who := range callers {
			reply, admit := send(who, "same-origin"), audience&who.is != 0
			if refuses(reply) == admit || reply.Code >= http.StatusInternalServerError {
				t.Errorf("%s, as %s: status %d, want admitted = %t", name, who.name, reply.Code, admit)
			}
			if admit && route.Method != http.MethodGet && route.Method != http.MethodHead {
				if reply := send(who, "cross-site"); reply.Code != http.StatusForbidden || !strings.Contains(reply.Body.String(), "another site") {
					t.Errorf("%s, as %s from another site: status %d", name, who.name, reply.Code)
				}
			}
		}
	}
	for name := range expected {
		t.Errorf("%s is in whoMay, but is no route", name)
	}
}

func refuses(reply *httptest.ResponseRecorder) bool {
	return reply.Code == http.StatusUnauthorized || reply.Code == http.StatusForbidden ||
		strings.HasPrefix(reply.Header().Get("Location"), "/sign-in?next=")
}

// isStrict reports whether a policy allows only our own scripts and styles, and no framing. River's UI needs inline styles.
func isStrict(policy, path string) bool {
	if strings.HasPrefix(path, "/jobs") {
		policy = strings.Replace(policy, "script-src 'self'; style-src 'self' 'unsafe-inline'; ", "", 1)
	}
	return policy == "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
}
