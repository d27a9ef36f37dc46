package api

func (h handler) mountWhatIf(route router) {}
