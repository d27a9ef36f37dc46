package importer

// language holds the headings of one language, as [parseHeading] stems them, the most telling first.
type language struct {
	// letterO is the sign of a longitude marked O: Ost is east, but Ouest and Oeste are west.
	letterO  float64
	headings map[Field]string
}

// A heading that ends in "?" may mean something else, and is taken only if the values fit.
var languages = []language{
	{0, map[Field]string{ // English
		FieldID: "id stopid customerid locationid clientid siteid customernumber customerno stopnumber stopno " +
			"featureid? identifier? code? ref? reference? objectid? fid? number? no? nr? #?",
		FieldName:    "name stopname customername locationname sitename customer client company title label stop site store station",
		FieldAddress: "address fulladdress streetaddress deliveryaddress address1 addressline1 addr street",
		FieldNotes:   "notes note comments comment remarks remark instructions",
		FieldLat:     "lat latitude lattitude",
		FieldLon:     "lon longitude lng long longtitude",
		FieldX:       "x easting utmx xutm pointx posx",
		FieldY:       "y northing utmy yutm pointy posy",
		FieldPosition: "latlon latlng latlong latitudelongitude lonlat lnglat longlat longitudelatitude " +
			"coordinates? wkt? geometry? position? location? point? geom? thegeom?",
		FieldService:  "servicetime serviceduration timeatstop timeonsite stoptime? stopduration visitduration dwelltime service? duration?",
		FieldActive:   "active isactive enabled?",
		FieldWeekdays: "dueweekdays visitdays? deliverydays? weekdays?",
		FieldDates:    "duedates visitdates deliverydates",
	}},
	{1, map[Field]string{ // German
		FieldID:       "kundennummer kundennr kdnr kundenid kennung stoppid standortid nummer? lfdnr?",
		FieldName:     "kundenname kunde bezeichnung firma standortname betreiber",
		FieldAddress:  "anschrift strassehausnummer strasseundhausnummer strasse",
		FieldNotes:    "notizen notiz bemerkungen bemerkung anmerkungen anmerkung hinweise hinweis kommentar",
		FieldLat:      "breitengrad geografischebreite geographischebreite geogrbreite breite",
		FieldLon:      "langengrad laengengrad geografischelange geographischelange geogrlange lange laenge",
		FieldX:        "rechtswert ostwert",
		FieldY:        "hochwert nordwert",
		FieldPosition: "koordinaten? standort?",
		FieldService:  "servicezeit servicedauer standzeit aufenthaltsdauer aufenthaltszeit aufenthalt verweildauer besuchsdauer dauer?",
		FieldActive:   "aktiv",
		FieldWeekdays: "besuchstage? liefertage? wochentage?",
		FieldDates:    "besuchstermine liefertermine",
	}},
	{-1, map[Field]string{ // French, Spanish, Portuguese, Italian
		FieldID: "identifiant identificador identificativo idclient idcliente codeclient numeroclient codigocliente numerocliente " +
			"codigo? codice? numero? num? n?",
		FieldName:     "nom nombre nome nomclient nombrecliente nomecliente cliente libelle raisonsociale razonsocial razaosocial estacion",
		FieldAddress:  "direccion domicilio endereco morada indirizzo logradouro rue calle rua",
		FieldNotes:    "remarques remarque commentaires commentaire observations notas nota observaciones comentarios comentario observacoes observacao obs",
		FieldLat:      "latitud latitudine",
		FieldLon:      "longitud longitudine",
		FieldPosition: "coordonnees? coordenadas? ubicacion? posicion? localisation? localizacao? posicao?",
		FieldService: "tempsservice dureeservice dureevisite tempsarret tiemposervicio duracionservicio duracionvisita temposervico " +
			"tempoatendimento duracaoservico temposervizio duree? duracion? duracao? durata? servicio? servico?",
		FieldActive:   "actif activo activa ativo ativa attivo",
		FieldWeekdays: "joursvisite? jourslivraison? diasvisita? diasentrega? giornivisita? giorniconsegna?",
		FieldDates:    "datesvisite fechasvisita datasvisita",
	}},
	{1, map[Field]string{ // Dutch
		FieldID: "klantnummer", FieldName: "naam klant", FieldAddress: "straat", FieldNotes: "opmerkingen opmerking",
		FieldLat: "breedtegraad", FieldLon: "lengtegraad", FieldService: "servicetijd duur?", FieldActive: "actief",
		FieldWeekdays: "bezoekdagen? leverdagen?",
	}},
	{0, map[Field]string{ // Chinese, Japanese, Russian, Polish, and words that languages share
		FieldID:       "编号 編號 客户编号 站点编号 编码? 序号? 番号? код? номер?",
		FieldName:     "名称 名稱 客户名称 站点名称 姓名 名字 客户 名前 название наименование имя nazwa",
		FieldAddress:  "adresse adres 地址 详细地址 住所 адрес",
		FieldNotes:    "备注 備註 说明 備考 примечание комментарии uwagi",
		FieldLat:      "纬度 緯度 широта szerokoscgeograficzna",
		FieldLon:      "经度 經度 経度 долгота długoscgeograficzna",
		FieldX:        "x坐标 横坐标",
		FieldY:        "y坐标 纵坐标",
		FieldPosition: "经纬度? 經緯度? 坐标? 座標? 位置? координаты?",
		FieldService:  "服务时间 服务时长 服務時間 停留时间 停留时长 作業時間 时长?",
		FieldActive:   "启用 是否启用",
		FieldWeekdays: "配送日? 訪問曜日? днидоставки? dnidostawy?",
	}},
}

// Words that are looked for inside headings.
var (
	fillerWords = wordSet("de du da do del d of in en em wgs wgs84 84 4326 epsg gps geo deg degree degrees grad grados graus degres " +
		"decimal dezimal dd dg dms e6 e7 coord coords coordinate koordinate coordonnee coordenada")
	latWords   = wordSet("lat latitude latitud breitengrad ylat")
	lonWords   = wordSet("lon lng long longitude longitud langengrad laengengrad xlong")
	nameWords  = wordSet("name nom nombre nome")
	totalWords = wordSet("total totals sum summe gesamt 合计 总计")
	// missingWords stand for an empty cell in a column of numbers.
	missingWords = wordSet("- – — ? na n/a #n/a #nv nan null none nil")
	yesWords     = wordSet("1 true yes y x active ja j wahr oui vrai si sí sim s verdadero verdadeiro 是")
	noWords      = wordSet("0 false no n inactive nein falsch non faux não nao falso 否")
)

// timeUnits gives the words for each number of seconds.
var timeUnits = map[float64]map[string]bool{
	1:    wordSet("s sec secs second seconds sek sekunde sekunden seconde secondes seg segundo segundos 秒"),
	60:   wordSet("m mn min mins minute minutes minuten minuto minutos minuti 分钟 分鐘 分 мин"),
	3600: wordSet("h hr hrs hour hours std stunde stunden heure heures hora horas 小时 小時"),
}
