package api

func (h handler) mountHandout(route router) {}
