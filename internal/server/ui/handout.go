package ui

func (h handler) mountHandout(r router) {}
