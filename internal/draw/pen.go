package draw

// Pen is how one route is told from the others.
type Pen struct {
	// Colour is for its line and markers.
	Colour string
	// Ink is for text on Colour.
	Ink string
	// Dash is an SVG stroke-dasharray, or "none".
	Dash string
}

// colours stay apart under the common kinds of colour blindness. They are taken
// from the schemes of Okabe and Ito and of Paul Tol, the most distinct first.
var colours = []Pen{
	{Colour: "#0072b2", Ink: paper},
	{Colour: "#e69f00", Ink: "#000000"},
	{Colour: "#009e73", Ink: "#000000"},
	{Colour: "#882255", Ink: paper},
	{Colour: "#56b4e9", Ink: "#000000"},
	{Colour: "#d55e00", Ink: "#000000"},
	{Colour: "#332288", Ink: paper},
	{Colour: "#cc79a7", Ink: "#000000"},
}

var dashes = []string{"none", "7 5", "1 5"}

// RoutePen returns the pen of the route at index i. Once the colours run out,
// they return with dashes.
func RoutePen(i int) Pen {
	pen := colours[i%len(colours)]
	pen.Dash = dashes[i/len(colours)%len(dashes)]
	return pen
}
