package api

func (h handler) mountLive(route router) {}
