package server_test

// whoMay has every route, under those whom it admits. A line is a route's methods, and its path.
var whoMay = map[audience]string{
	// The routes with a key in their query admit nobody without it, which package ui tests.
	anyone: `
		GET HEAD /healthz
		GET HEAD /readyz
		GET      /static/*
		GET POST /sign-in
		POST     /sign-out
		GET POST /setup
		GET POST /set-password
		GET      /demo
		GET POST /route`,

	accountHolders: `
		GET POST /account
		POST     /account/sign-out-elsewhere`,

	viewers: `
		GET  /
		GET  /depots
		GET  /depots/:id
		GET  /depots/:id/fleets/template
		GET  /depots/:id/review
		GET  /depots/:id/stops/export
		GET  /depots/:id/stops/template
		GET  /fleets
		GET  /fleets/:id
		GET  /fleets/:id/export
		GET  /fleets/:id/pins
		GET  /matrices
		GET  /matrices/:id/export
		GET  /plans
		GET  /plans/:id
		GET  /plans/:id/compare
		POST /plans/:id/display
		GET  /plans/:id/events
		GET  /plans/:id/export
		GET  /plans/:id/handout
		GET  /plans/:id/revisions
		GET  /plans/:id/sheets
		GET  /reports
		GET  /schedules
		GET  /schedules/:id
		GET  /what-ifs/:id`,

	planners: `
		GET POST /demo/remove
		GET POST /depots/new
		GET POST /depots/:id/edit
		GET POST /depots/:id/remove
		POST     /depots/:id/review
		POST     /depots/:id/review/accept
		POST     /depots/:id/review/again
		GET POST /depots/:id/stops/import
		GET POST /depots/:id/stops/new
		POST     /depots/:id/stops/switch
		GET POST /fleets/import
		GET POST /fleets/new
		GET POST /fleets/:id/absences
		GET POST /fleets/:id/edit
		GET POST /fleets/:id/import
		POST     /fleets/:id/pins/remove
		GET POST /fleets/:id/plan
		GET POST /fleets/:id/remove
		GET POST /fleets/:id/salesmen/:salesman
		GET POST /fleets/:id/schedule
		GET POST /fleets/:id/what-if
		GET POST /matrices/new
		GET POST /matrices/:id/remove
		GET POST /matrices/:id/rename
		GET POST /matrices/:id/replace
		POST     /plans/:id/cancel
		GET POST /plans/:id/edit
		POST     /plans/:id/improve
		POST     /plans/:id/links
		POST     /plans/:id/links/revoke
		POST     /plans/:id/publish
		GET POST /plans/:id/remove
		POST     /plans/:id/shapes
		POST     /plans/:id/stop
		POST     /plans/:id/undo
		POST     /plans/:id/unpublish
		GET POST /schedules/:id/edit
		POST     /schedules/:id/pause
		GET POST /schedules/:id/remove
		POST     /schedules/:id/resume
		POST     /schedules/:id/run
		GET POST /stops/:id/edit
		GET POST /stops/:id/remove
		GET POST /uploads/:id
		GET POST /what-ifs/:id/remove`,

	admins: `
		GET      /audit
		GET      /jobs
		GET POST PUT PATCH /jobs/*
		GET POST /roads
		GET      /tokens
		GET POST /tokens/new
		GET POST /tokens/:id/revoke
		GET      /users
		GET POST /users/new
		GET POST /users/:id
		GET POST /users/:id/remove
		POST     /users/:id/reset-password
		POST     /users/:id/sign-out
		GET POST /webhook
		GET POST /webhook/remove`,

	viewerTokens: `
		GET /metrics
		GET /api/v1/depots
		GET /api/v1/depots/:id
		GET /api/v1/depots/:id/export
		GET /api/v1/depots/:id/review
		GET /api/v1/depots/:id/stops
		GET /api/v1/depots/:id/stops/:stop
		GET /api/v1/fleets
		GET /api/v1/fleets/:id
		GET /api/v1/fleets/:id/absences
		GET /api/v1/fleets/:id/export
		GET /api/v1/fleets/:id/pins
		GET /api/v1/fleets/:id/salesmen/:salesman/terms
		GET /api/v1/fleets/:id/what-ifs
		GET /api/v1/matrices
		GET /api/v1/matrices/:id
		GET /api/v1/matrices/:id/export
		GET /api/v1/openapi.json
		GET /api/v1/overview
		GET /api/v1/plans
		GET /api/v1/plans/:id
		GET /api/v1/plans/:id/compare
		GET /api/v1/plans/:id/events
		GET /api/v1/plans/:id/export
		GET /api/v1/plans/:id/progress
		GET /api/v1/plans/:id/revisions
		GET /api/v1/roads
		GET /api/v1/schedules
		GET /api/v1/schedules/:id
		GET /api/v1/schedules/:id/runs
		GET /api/v1/what-ifs/:id`,

	plannerTokens: `
		POST         /api/v1/depots
		PATCH DELETE /api/v1/depots/:id
		POST         /api/v1/depots/:id/fleets/import
		POST         /api/v1/depots/:id/matrices
		POST         /api/v1/depots/:id/review/accept
		POST         /api/v1/depots/:id/review/again
		POST PATCH   /api/v1/depots/:id/stops
		POST         /api/v1/depots/:id/stops/import
		PATCH DELETE /api/v1/depots/:id/stops/:stop
		POST         /api/v1/fleets
		PATCH DELETE /api/v1/fleets/:id
		PUT          /api/v1/fleets/:id/absences/:date
		POST         /api/v1/fleets/:id/import
		DELETE       /api/v1/fleets/:id/pins/:stop
		PATCH        /api/v1/fleets/:id/salesmen/:salesman/terms
		PATCH DELETE /api/v1/matrices/:id
		PUT          /api/v1/matrices/:id/cells
		POST         /api/v1/plans
		DELETE       /api/v1/plans/:id
		POST         /api/v1/plans/:id/cancel
		POST         /api/v1/plans/:id/edit
		POST         /api/v1/plans/:id/improve
		POST         /api/v1/plans/:id/links
		DELETE       /api/v1/plans/:id/links/:salesman
		POST         /api/v1/plans/:id/publish
		POST         /api/v1/plans/:id/shapes
		POST         /api/v1/plans/:id/stop
		POST         /api/v1/plans/:id/undo
		POST         /api/v1/plans/:id/unpublish
		POST         /api/v1/schedules
		PATCH DELETE /api/v1/schedules/:id
		POST         /api/v1/schedules/:id/runs
		POST         /api/v1/what-ifs
		DELETE       /api/v1/what-ifs/:id`,

	adminTokens: `
		GET            /api/v1/audit
		POST           /api/v1/roads/refresh
		GET PUT DELETE /api/v1/webhook`,
}
