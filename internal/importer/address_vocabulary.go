package importer

import "strings"

// addressPart is what a column holds of an address.
type addressPart int

const (
	noPart addressPart = iota
	// streetPart is the first line, which may be the whole address.
	streetPart
	numberPart
	secondLinePart
	thirdLinePart
	suburbPart
	postcodePart
	townPart
	regionPart
	countryPart
)

// partHeadings holds the headings of each part, as [parseHeading] stems them.
// Those of the first line are also in [languages].
var partHeadings = map[addressPart]map[string]bool{
	streetPart: wordSet("address address1 addressline1 line1 street street1 streetname streetaddress road adresse adresse1 adresseligne1 " +
		"anschrift strasse str strassenr strnr strassehausnr strassenname voie nomvoie nomrue direccion direccion1 endereco indirizzo via " +
		"straatnaam ulica улица 街道"),
	numberPart: wordSet("housenumber houseno housenr streetnumber streetno buildingnumber hausnummer hausnr hnr huisnummer huisnr " +
		"numerorue numerovoie numeroexterior numeroporta civico numerocivico nrdomu numerdomu дом 门牌号 番地"),
	secondLinePart: wordSet("address2 addressline2 line2 street2 addr2 adresse2 adresseligne2 direccion2"),
	thirdLinePart:  wordSet("address3 addressline3 line3 addr3 adresse3"),
	suburbPart:     wordSet("suburb ortsteil barrio colonia bairro"),
	postcodePart: wordSet("postcode postalcode zip zipcode zippostalcode postal plz postleitzahl codepostal cp npa codigopostal codpostal " +
		"cep cap codicepostale kodpocztowy индекс почтовыииндекс 邮编 邮政编码 郵遞區號 郵便番号"),
	townPart: wordSet("city cityname town towncity citytown posttown locality municipality ort stadt wohnort gemeinde plzort plzundort postleitzahlort " +
		"ville commune localite cpville ciudad localidad poblacion municipio cidade localidade citta comune localita " +
		"plaats woonplaats stad miasto miejscowosc город 城市 市 市区町村"),
	regionPart:  wordSet("state province stateprovince county bundesland kanton provincia uf provincie wojewodztwo область 省 省份 都道府県"),
	countryPart: wordSet("country countryname countrycode land pays pais paese nazione kraj страна 国家 國家 国"),
}

var (
	// addressQualifiers may stand before or after a part's name, as in "Shipping city" and "addr:street".
	addressQualifiers = strings.Fields("addr address shipping shipto ship delivery customer site stop store liefer kunden livraison entrega envio")
	// numberWords name a house number only beside the street. Elsewhere they may name the id.
	numberWords = wordSet("number no nr nummer numero num n nro")
	// placeWords name an address if that is what their column holds.
	placeWords = wordSet("location place destination standort lieu ubicacion localizacao")
	// noNumberWords stand for a house without a number.
	noNumberWords = wordSet("s/n sn s/nº snc")
)

// partOf returns the part of an address that a heading's stem names.
func partOf(stem string) addressPart {
	// "Ship via" names a carrier, and no Italian street.
	if part := exactPart(stem); part != noPart || strings.HasSuffix(stem, "via") {
		return part
	}
	for _, word := range addressQualifiers {
		if part := max(exactPart(strings.TrimPrefix(stem, word)), exactPart(strings.TrimSuffix(stem, word))); part != noPart {
			return part
		}
	}
	return noPart
}

func exactPart(stem string) addressPart {
	for part, stems := range partHeadings {
		if stems[stem] {
			return part
		}
	}
	if meanings[stem].field == FieldAddress {
		return streetPart
	}
	return noPart
}
