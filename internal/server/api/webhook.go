package api

import (
	"net/http"
	"time"

	"github.com/labstack/echo/v4"
)

type webhookBody struct {
	URL    string `json:"url"`
	Secret string `json:"secret"`
}

type webhookJSON struct {
	URL        string         `json:"url"`
	Deliveries []deliveryJSON `json:"deliveries"`
}

type deliveryJSON struct {
	ID            int64     `json:"id"`
	Event         string    `json:"event"`
	PlanID        int64     `json:"plan_id"`
	ScheduleID    int64     `json:"schedule_id,omitzero"`
	Status        string    `json:"status"`
	Attempts      int       `json:"attempts"`
	Result        string    `json:"result"`
	CreatedAt     time.Time `json:"created_at"`
	NextAttemptAt time.Time `json:"next_attempt_at,omitzero"`
}

func (h handler) mountWebhook(adminRoute router) {
	adminRoute(http.MethodGet, "/webhook", h.getWebhook)
	adminRoute(http.MethodPut, "/webhook", h.setWebhook)
	adminRoute(http.MethodDelete, "/webhook", h.removeWebhook)
}

func (h handler) getWebhook(c echo.Context) error {
	hook, err := h.Planning.Webhook(c.Request().Context())
	if err != nil {
		return err
	}
	reply := webhookJSON{URL: hook.URL, Deliveries: make([]deliveryJSON, len(hook.Deliveries))}
	for i, d := range hook.Deliveries {
		reply.Deliveries[i] = deliveryJSON{
			ID: d.ID, Event: d.Event, PlanID: d.PlanID, ScheduleID: d.ScheduleID, Status: string(d.Status), Attempts: d.Attempts,
			Result: d.Result, CreatedAt: d.CreatedAt.UTC(), NextAttemptAt: d.NextAttemptAt.UTC(),
		}
	}
	return c.JSON(http.StatusOK, reply)
}

func (h handler) setWebhook(c echo.Context) error {
	var body webhookBody
	if err := decode(c, &body); err != nil {
		return err
	}
	if err := h.Planning.SetWebhook(c.Request().Context(), body.URL, body.Secret); err != nil {
		return err
	}
	return h.getWebhook(c)
}

func (h handler) removeWebhook(c echo.Context) error {
	if err := h.Planning.RemoveWebhook(c.Request().Context()); err != nil {
		return err
	}
	return c.NoContent(http.StatusNoContent)
}
