package ui

import (
	"slices"
	"strings"

	"evenroute/internal/auth"
)

// navigation is the links at the top of a page.
type navigation struct {
	Sections []section
	// AdminSections are a second row, on the pages that they lead to.
	AdminSections []section
}

type section struct {
	Name, Path string
	Current    bool
}

func navigationAt(path string, role auth.Role) navigation {
	first, _, _ := strings.Cut(strings.TrimPrefix(path, "/"), "/")
	if strings.HasSuffix(path, "/schedule") { // A new schedule's form is below its fleet.
		first = "schedules"
	}
	under := func(names ...string) bool { return slices.Contains(names, first) }
	nav := navigation{Sections: []section{
		{"Home", "/", under("")},
		{"Plans", "/plans", under("plans")},
		{"Depots", "/depots", under("depots", "stops", "uploads")},
		{"Fleets", "/fleets", under("fleets", "what-ifs")},
		{"Matrices", "/matrices", under("matrices")},
		{"Schedules", "/schedules", under("schedules")},
		{"Reports", "/reports", under("reports")},
	}}
	if !role.Allows(auth.Admin) {
		return nav
	}
	admin := []section{
		{"Users", "/users", under("users")},
		{"Tokens", "/tokens", under("tokens")},
		{"Audit log", "/audit", under("audit")},
		{"Webhook", "/webhook", under("webhook")},
		{"Roads", "/roads", under("roads")},
		{"Jobs", "/jobs/", under("jobs")},
	}
	inAdmin := slices.ContainsFunc(admin, func(s section) bool { return s.Current })
	nav.Sections = append(nav.Sections, section{"Admin", admin[0].Path, inAdmin})
	if inAdmin {
		nav.AdminSections = admin
	}
	return nav
}
