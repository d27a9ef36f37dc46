package ui

func (h handler) mountWhatIf(r router) {}
