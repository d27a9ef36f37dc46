package api

func (h handler) mountEdit(route router) {}
