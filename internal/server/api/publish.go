package api

func (h handler) mountPublish(route router) {}
