package importer

import (
	"maps"
	"slices"
	"strings"
	"unicode"
)

// certainty is how far a heading alone tells what its column holds.
type certainty int

const (
	sure certainty = iota
	// loose, marked "?", is taken if most values fit, and otherwise earns a warning.
	loose
	// vague, marked "??", mostly means something else, and is taken only if the values leave no doubt.
	vague
)

// term is what a heading stands for in a [glossary].
type term struct {
	field Field
	certainty
	// rank is lower for a more telling heading of the field.
	rank int
}

// glossary holds terms by their stems.
type glossary map[string]term

// skillHeadings serve stops and salesmen alike.
const skillHeadings = "skills skill qualifications? qualification? qualifikationen? qualifikation? fahigkeiten? faehigkeiten? " +
	"competences? competence? habilidades? competencias? competenze? vaardigheden? 技能 スキル навыки?"

// needTerms is apart from [meanings], so that a need has no say in finding the header or any other column.
var needTerms = newGlossary(map[Field]string{
	FieldWindows: "timewindows timewindow deliverywindows? deliverywindow? visitwindow? servicewindow? windows? window? tw? " +
		"timeslot? deliveryslot? zeitfenster lieferfenster? lieferzeitfenster? fenetrehoraire plagehoraire? creneauhoraire? creneau? " +
		"ventanahoraria franjahoraria? janelahorario janelaentrega? finestraoraria fasciaoraria? tijdvenster 时间窗 時間窗 時間帯? " +
		"openinghours?? businesshours?? hours?? deliverytime?? slot?? offnungszeiten?? oeffnungszeiten?? horaires?? horario??",
	FieldOpens: "windowstart timewindowstart twstart windowfrom timewindowfrom twfrom windowopen windowopens twopen twbegin windowbegin " +
		"deliverywindowstart? opens? opensat? openfrom? opentime? openingtime? earliest? earliesttime? earliestarrival? earlieststart? " +
		"readytime? notbefore? timefrom? fromtime? zeitfenstervon zeitfensterbeginn zeitfensterstart fruhestens? fruehestens? offnet? " +
		"ouverture? heureouverture? apertura? horaapertura? abertura? 最早时间? " +
		"open?? ready?? starttime?? start?? from?? von?? debut?? desde?? van??",
	FieldCloses: "windowend timewindowend twend windowto timewindowto twto windowclose windowcloses twclose " +
		"deliverywindowend? closes? closesat? openuntil? opento? closetime? closingtime? latest? latesttime? latestarrival? lateststart? " +
		"duetime? notafter? timeto? totime? zeitfensterbis zeitfensterende spatestens? spaetestens? schliesst? " +
		"fermeture? heurefermeture? cierre? horacierre? chiusura? fechamento? 最晚时间? " +
		"close?? due?? duedate?? deadline?? endtime?? end?? to?? until?? bis?? fin?? hasta?? tot??",
	FieldDemand: "demand demands load? quantity? qty? weight? volume? pallets? parcels? packages? boxes? bedarf? menge? liefermenge? " +
		"gewicht? paletten? demande? quantite? poids? demanda? cantidad? quantidade? carga? peso? domanda? quantita? 需求量? 需求? 重量?",
	FieldSkills:   "requiredskills requiredskill skillsrequired skillrequired skillsneeded " + skillHeadings + " requires?",
	FieldPriority: "priority? prio? prioritat? prioritaet? priorite? prioridad? prioridade? priorita? prioriteit? 优先级? 優先度? приоритет?",
})

// amountUnits may end the heading of a demand or a capacity.
var amountUnits = wordSet("kg kgs lb lbs t tons tonnes l litres liters m3 pcs units pallets boxes")

func newGlossary(headings map[Field]string) glossary {
	g := glossary{}
	for _, field := range slices.Sorted(maps.Keys(headings)) {
		for rank, marked := range strings.Fields(headings[field]) {
			stem := strings.TrimRight(marked, "?")
			g[strings.Join(wordsOf(stem), "")] = term{field, certainty(len(marked) - len(stem)), rank}
		}
	}
	return g
}

// find looks a heading up without a unit at its end, and without the digits that number a series of columns.
func (g glossary) find(h heading) term {
	stem := h.stem
	if t, ok := g[stem]; ok || len(h.words) == 0 {
		return t
	}
	if last := h.words[len(h.words)-1]; amountUnits[last] || secondsIn(last) > 0 {
		stem = strings.TrimSuffix(stem, last)
	}
	return g[strings.Join(strings.FieldsFunc(stem, unicode.IsDigit), "")]
}
