package demo

// district is a built-up area with customers in it.
type district struct {
	name     string
	lat, lon float64
	radius   float64 // metres
	stops    int
}

var districts = []district{
	{"City Centre", 52.480, -1.899, 900, 22},
	{"Jewellery Quarter", 52.488, -1.912, 600, 10},
	{"Digbeth", 52.474, -1.882, 700, 9},
	{"Moseley", 52.446, -1.884, 1000, 11},
	{"Kings Heath", 52.428, -1.891, 1200, 12},
	{"Harborne", 52.460, -1.954, 1000, 12},
	{"Selly Oak", 52.439, -1.935, 1000, 11},
	{"Northfield", 52.413, -1.966, 1200, 9},
	{"Bearwood", 52.478, -1.968, 1000, 10},
	{"West Bromwich", 52.519, -1.998, 1000, 10},
	{"Handsworth", 52.506, -1.935, 1100, 9},
	{"Kingstanding", 52.548, -1.888, 1200, 8},
	{"Erdington", 52.524, -1.839, 1300, 12},
	{"Sutton Coldfield", 52.561, -1.820, 900, 11},
	{"Ward End", 52.492, -1.829, 1100, 7},
	{"Yardley", 52.466, -1.812, 1200, 9},
	{"Acocks Green", 52.446, -1.823, 1100, 9},
	{"Shirley", 52.409, -1.823, 1100, 8},
	{"Solihull", 52.415, -1.780, 1000, 11},
}

var salesmen = []string{"Amara", "Ben", "Chloe", "Dev", "Elena", "Farid"}

// A customer's name is a sign and a trade. There must be a pair for each stop.
var signs = []string{
	"Amber Owl", "Blue Kettle", "Brass Button", "Copper Fox", "Crooked Spoon", "Dancing Heron", "Early Wren",
	"Fig & Thimble", "Gilded Acorn", "Green Bicycle", "Half Moon", "Idle Otter", "Juniper", "Little Anvil",
	"Marigold", "Narrowboat", "Odd Sock", "Paper Lantern", "Quince", "Red Teapot", "Sleepy Badger",
	"Tin Whistle", "Two Magpies", "Velvet Mole", "Wonky Ladder", "Yellow Door",
}

// trades says how long a delivery takes at least.
var trades = []struct {
	name    string
	minutes int
}{
	{"Kiosk", 3}, {"Bookshop", 4}, {"Café", 5}, {"Bakery", 5}, {"Deli", 6},
	{"Tea Room", 6}, {"Bistro", 8}, {"Grocer", 10}, {"Canteen", 12}, {"Hotel", 15},
}

var streets = []string{
	"Arabica Road", "Barista Lane", "Cafetière Close", "Crema Street", "Demitasse Drive", "Espresso Row",
	"Filter Way", "Grinder's Walk", "Mocha Avenue", "Peaberry Place", "Ristretto Road", "Robusta Street",
}

var notes = []string{
	"Use the side door.",
	"Ring the bell twice.",
	"Collect the empty crates.",
	"Park in the loading bay at the back.",
	"Ask for a signature at the counter.",
	"First floor, no lift.",
}
