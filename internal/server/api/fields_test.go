package api

import (
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"

	"evenroute/internal/exporter"
)

// Holding replies to the document cannot show a field that is omitted in every test, nor one that no request sends.
func TestTheTypesHaveTheDocumentsFields(t *testing.T) {
	t.Parallel()
	data, err := Document()
	if err != nil {
		t.Fatal(err)
	}
	document, err := openapi3.NewLoader().LoadFromData(data)
	if err != nil {
		t.Fatal(err)
	}
	for name, value := range map[string]any{
		"NewDepot": depotBody{}, "Depot": depotJSON{}, "Stop": stopJSON{}, "StopSwitch": switchBody{}, "StopImport": importJSON{},
		"Review": reviewJSON{}, "NewFleet": newFleetBody{}, "FleetChange": fleetBody{}, "FleetImport": fleetImportJSON{},
		"Absence": absenceJSON{}, "MatrixImport": matrixImportJSON{}, "Roads": roadsJSON{}, "NewPlan": newPlanBody{},
		"Plan": planJSON{}, "Result": exporter.PlanJSON{}, "ProgressEvent": progressJSON{}, "BestEvent": bestJSON{},
		"Edit": editBody{}, "Pin": pinJSON{}, "Comparison": comparisonJSON{}, "RouteLink": routeLinkJSON{},
		"Progress": handoutProgressJSON{}, "FleetDay": fleetDayJSON{}, "NewWhatIf": whatIfBody{}, "WhatIf": whatIfJSON{},
		"NewSchedule": newScheduleBody{}, "ScheduleChange": scheduleBody{}, "Schedule": scheduleJSON{},
		"ScheduleRun": scheduleRunJSON{}, "AuditEntry": auditEntryJSON{}, "Webhook": webhookJSON{},
	} {
		compareFields(t, name, reflect.TypeOf(value), document.Components.Schemas[name].Value)
	}
}

func compareFields(t *testing.T, path string, typ reflect.Type, schema *openapi3.Schema) {
	t.Helper()
	switch parts := slices.Concat(schema.AllOf, schema.OneOf); {
	case len(parts) > 0: // Of a choice, the object comes last.
		compareFields(t, path, typ, parts[len(parts)-1].Value)
	case typ.Kind() == reflect.Pointer:
		compareFields(t, path, typ.Elem(), schema)
	case typ.Kind() == reflect.Slice:
		compareFields(t, path, typ.Elem(), schema.Items.Value)
	case typ == reflect.TypeFor[planJSON]() && path != "Plan": // Within another reply, it leaves out its result.
	case typ.Kind() == reflect.Struct:
		fields := jsonFields(typ)
		if got, want := slices.Sorted(maps.Keys(fields)), slices.Sorted(maps.Keys(schema.Properties)); !slices.Equal(got, want) {
			t.Errorf("%s has the fields\n%v, and in the document\n%v", path, got, want)
			return
		}
		for name, field := range fields {
			compareFields(t, path+"."+name, field, schema.Properties[name].Value)
		}
	}
}

// jsonFields includes those of embedded structs.
func jsonFields(typ reflect.Type) map[string]reflect.Type {
	fields := map[string]reflect.Type{}
	for field := range typ.Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		switch {
		case field.Anonymous && field.Type.Kind() == reflect.Pointer:
			maps.Copy(fields, jsonFields(field.Type.Elem()))
		case field.Anonymous:
			maps.Copy(fields, jsonFields(field.Type))
		case field.IsExported():
			fields[name] = field.Type
		}
	}
	return fields
}
