package ui

import (
	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/exporter"
	"evenroute/internal/planning"
)

func (h handler) mountShapes(r router) {
	r.action("/plans/:id/shapes", h.retryShapes)
}

// retryShapesPath is empty unless the plan lacks shapes that this user can ask for again.
func (h handler) retryShapesPath(c echo.Context, plan planning.Plan, shapes exporter.Shapes) string {
	user, _ := auth.IdentityFrom(c.Request().Context())
	if shapes.Failure == "" || !h.Planning.HasRouter() || !user.Role.Allows(auth.Planner) {
		return ""
	}
	return planPath(plan.ID) + "/shapes"
}

func (h handler) retryShapes(c echo.Context) error {
	id, err := pathID(c)
	if err != nil {
		return err
	}
	if err := h.Planning.RetryShapes(c.Request().Context(), id); err != nil {
		return err
	}
	return redirect(c, planPath(id))
}
