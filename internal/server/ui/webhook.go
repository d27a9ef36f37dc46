package ui

import (
	"context"

	"github.com/labstack/echo/v4"

	"evenroute/internal/auth"
	"evenroute/internal/planning"
)

type webhookView struct {
	planning.Webhook
	Form webhookForm
}

type webhookForm struct {
	URL    string `form:"url"`
	Secret string `form:"secret"`
}

var webhookPage = newPage[webhookView]("webhook")

func (h handler) mountWebhook(r router) {
	r.pages.Match(getAndPost, "/webhook", h.editWebhook, require(auth.Admin))
	r.pages.Match(getAndPost, "/webhook/remove", h.removeWebhook, require(auth.Admin))
}

func (h handler) editWebhook(c echo.Context) error {
	hook, err := h.Planning.Webhook(c.Request().Context())
	if err != nil {
		return err
	}
	view := webhookView{Webhook: hook, Form: webhookForm{URL: hook.URL}}
	return serveForm(c, webhookPage, &view, &view.Form, func(ctx context.Context) error {
		if err := h.Planning.SetWebhook(ctx, view.Form.URL, view.Form.Secret); err != nil {
			return err
		}
		return finish(c, "/webhook", "The webhook was saved.")
	})
}

func (h handler) removeWebhook(c echo.Context) error {
	return removal{
		What:        "the webhook",
		Consequence: "Plans are no longer reported, and deliveries that are still waiting are dropped.",
		Back:        "/webhook", Then: "/webhook",
	}.serve(c, h.Planning.RemoveWebhook)
}
