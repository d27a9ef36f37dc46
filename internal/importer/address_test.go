package importer

import (
	"slices"
	"testing"
)

func wantAddresses(t *testing.T, stops *Stops, want ...string) {
	t.Helper()
	var got []string
	for _, stop := range stops.Rows {
		got = append(got, stop.Address)
	}
	if !slices.Equal(got, want) {
		t.Errorf("got addresses %q, want %q", got, want)
	}
}

func TestAddressesAreJoined(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ text, want string }{
		"one column":         {"name,address\nA,\"4 Mill St, Leeds\"\n", "4 Mill St, Leeds"},
		"a bare list":        {"Address\n4 Mill St, Leeds,LS1 4AP\n", "4 Mill St, Leeds, LS1 4AP"},
		"a list's title":     {"Monday\nAddress\n4 Mill St, Leeds\n", "4 Mill St, Leeds"},
		"address as title":   {"Address\nname,street\nA,4 Mill St\n", "4 Mill St"},
		"lines in a cell":    {"name,address,country\nA,\"4 Mill St,\n Leeds\",UK\n", "4 Mill St, Leeds, UK"},
		"American":           {"Name,Address 1,Address 2,City,State,ZIP\nA,4 Mill St,Suite 2,Salem,MA,01970\n", "4 Mill St, Suite 2, Salem, MA 01970"},
		"British":            {"House No,Street Name,Town,Post code\n4,Mill St,Leeds,LS1 4AP\n", "4 Mill St, Leeds, LS1 4AP"},
		"German":             {"Firma;Straße;Haus-Nr.;PLZ;Ort;Land\nA;Mühlweg;4a;01067;Dresden;DE\n", "Mühlweg 4a, 01067 Dresden, DE"},
		"a number beside":    {"Firma;Str.;Nr.;PLZ Ort\nA;Mühlweg;4;01067 Dresden\n", "Mühlweg 4, 01067 Dresden"},
		"French":             {"Code client;N°;Rue;Code postal;Ville\nA;4;rue du Moulin;69001;Lyon\n", "4 rue du Moulin, 69001 Lyon"},
		"Spanish":            {"Cliente;Calle;Número;C.P.;Población\nA;Calle Molino;s/n;46001;València\n", "Calle Molino, 46001 València"},
		"Portuguese":         {"Nome,Logradouro,Numero,Bairro,Cidade,UF,CEP\nA,Rua Azul,9.000000,Brás,Santos,SP,11010-000\n", "Rua Azul 9, Brás, Santos, SP 11010-000"},
		"Italian":            {"Cliente;Via;Civico;CAP;Comune\nA;Via Mulino;4;20121.0;Milano\n", "Via Mulino 4, 20121 Milano"},
		"Dutch":              {"Naam;Straat;Huisnummer;Postcode;Plaats\nA;Molenweg;4;1012 AB;Amsterdam\n", "Molenweg 4, 1012 AB Amsterdam"},
		"Russian":            {"Название;Город;Улица;Дом\nA;Тверь;Садовая;4\n", "Садовая 4, Тверь"},
		"Chinese":            {"名称,城市,地址\nA,北京市,北京市东城区长安街1号\n", "北京市东城区长安街1号"},
		"reversed":           {"Ort;PLZ;Hausnummer;Straße\nDresden;01067;4a;Mühlweg\n", "Mühlweg 4a, 01067 Dresden"},
		"reversed, American": {"zip,state,city,street,house_number\n01970,Massachusetts,Salem,Mill St,4\n", "4 Mill St, Salem, Massachusetts 01970"},
		"no-break spaces":    {"name,address,city\nA,4\u00a0Mill  St,Leeds\n", "4 Mill St, Leeds"},
		"any order":          {"country,city,name,street\nUK,Leeds,A,4 Mill St\n", "4 Mill St, Leeds, UK"},
		"not the bill's":     {"Billing Street,Billing City,Shipping Street,Shipping City\n1 Bank St,York,4 Mill St,Leeds\n", "4 Mill St, Leeds"},
		"not the carrier":    {"ShipVia,ShipAddress,ShipCity\nPost,4 Mill St,Leeds\n", "4 Mill St, Leeds"},
		"whole and parts":    {"address,house number,zip,city\n\"Mühlweg 4, 01067 Dresden\",4,01067,Dresden\n", "Mühlweg 4, 01067 Dresden"},
		"a town's own road":  {"street,city\n4 London Road,London\n", "4 London Road, London"},
		"a status":           {"street,city,name,state\n4 Mill St,Leeds,A,open\n", "4 Mill St, Leeds"},
		"empty parts":        {"street,zip,city,country\n4 Mill St,n/a,Leeds,\n", "4 Mill St, Leeds"},
		"no street":          {"name,postcode,town\nA,LS1 4AP,Leeds\n", "Leeds, LS1 4AP"},
		"a location":         {"name,location\nA,\"4 Mill St, Leeds\"\n", "4 Mill St, Leeds"},
		"a town of a point":  {"lat,lon,city\n53.8,-1.5,Leeds\n", ""},
		"GeoJSON": {
			`{"type":"Feature","geometry":null,"properties":{"addr:street":"Mill St","addr:housenumber":"4","addr:city":"Leeds"}}`,
			"4 Mill St, Leeds",
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			stops := mustReadStops(t, c.text)
			wantAddresses(t, stops, c.want)
			wantWarnings(t, stops.Warnings)
		})
	}
}

func TestAddressWarnings(t *testing.T) {
	t.Parallel()
	for text, want := range map[string][]string{
		"id,address,lat,lon\na,4 Mill St,,\nb,,53.8,-1.5\nc,,,\n":       {`row 4: stop "c" has no position`},
		"id,address,x,y\na,4 Mill St,,\nb,,1,2\n":                       {`row 2: stop "a" has no position`},
		"nr,street\n4,Mill St\n7,Quay Rd\n":                             {`"nr" is read as the id: if it is the house number`},
		"nr,street\n1,4 Mill St\n2,12 Quay Rd\n":                        nil,
		"Straße;PLZ\nAuweg 1;10115\nAuweg 2;1067\nAuweg 3;80331\n":      {`row 3: the postcode "1067" is shorter`},
		"Straße;PLZ;Land\nAuweg 1;1010;AT\nAuweg 2;5020;AT\n":           nil,
		"id,street,city,notes\na,4 Mill St,Leeds,\n,,,printed Monday\n": {"row 3: the row has no id, name, address or position"},
	} {
		wantWarnings(t, mustReadStops(t, text).Warnings, want...)
	}
}

func TestAddressesWithoutAHeaderKeepTheirFirstRow(t *testing.T) {
	t.Parallel()
	const text = "4 Mill St, Leeds\n12 Quay Rd, Hull\n"
	_, err := ReadStops("f", []byte(text))
	wantRefusal(t, err, "the table starts with data")
	stops, err := ReadStopsWith("f", []byte(text), Options{Columns: map[string]Field{"Column 1": FieldAddress, "Column 2": FieldAddress}})
	if err != nil {
		t.Fatal(err)
	}
	wantAddresses(t, stops, "4 Mill St, Leeds", "12 Quay Rd, Hull")
}

func TestChosenPartsOfAnAddress(t *testing.T) {
	t.Parallel()
	chosen := map[string]Field{"gata": FieldAddress, "kommun": FieldAddress, "country": FieldUnused}
	stops, err := ReadStopsWith("f", []byte("gata,zip,kommun,country\nKvarngatan 4,118 47,Stockholm,Europe\n"), Options{Columns: chosen})
	if err != nil {
		t.Fatal(err)
	}
	wantAddresses(t, stops, "Kvarngatan 4, 118 47, Stockholm")
}

func TestAddressKey(t *testing.T) {
	t.Parallel()
	if a, b := AddressKey("Mühlstraße 4,  Köln"), AddressKey("MUHLSTRASSE 4 KOLN."); a != b {
		t.Errorf("one address has the keys %q and %q", a, b)
	}
	if key := AddressKey("1-12 Mill St"); key == AddressKey("112 Mill St") {
		t.Errorf("two houses share the key %q", key)
	}
}
