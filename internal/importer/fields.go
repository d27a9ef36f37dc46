package importer

import "slices"

// Field is what a column of a stops table can hold.
type Field string

// The fields. FieldPosition is both coordinates in one column.
const (
	FieldUnused   Field = ""
	FieldID       Field = "id"
	FieldName     Field = "name"
	FieldAddress  Field = "address"
	FieldNotes    Field = "notes"
	FieldLat      Field = "lat"
	FieldLon      Field = "lon"
	FieldX        Field = "x"
	FieldY        Field = "y"
	FieldPosition Field = "position"
	FieldService  Field = "service"
	FieldActive   Field = "active"
	FieldWeekdays Field = "due_weekdays"
	FieldDates    Field = "due_dates"
	FieldWindows  Field = "time_windows"
	FieldOpens    Field = "window_start"
	FieldCloses   Field = "window_end"
	FieldDemand   Field = "demand"
	FieldSkills   Field = "skills"
	FieldPriority Field = "priority"
)

var fieldLabels = map[Field]string{
	FieldUnused: "Not used", FieldID: "Id", FieldName: "Name", FieldAddress: "Address", FieldNotes: "Notes",
	FieldLat: "Latitude", FieldLon: "Longitude", FieldX: "X", FieldY: "Y", FieldPosition: "Latitude and longitude",
	FieldService: "Service time", FieldActive: "Active", FieldWeekdays: "Due on weekdays", FieldDates: "Due on dates",
	FieldWindows: "Time windows", FieldOpens: "Start of a time window", FieldCloses: "End of a time window",
	FieldDemand: "Demand", FieldSkills: "Skills", FieldPriority: "Priority",
}

// Fields lists what a user may choose for a column, FieldUnused first.
func Fields() []Field {
	return []Field{
		FieldUnused, FieldID, FieldName, FieldAddress, FieldNotes, FieldLat, FieldLon,
		FieldPosition, FieldX, FieldY, FieldService, FieldActive, FieldWeekdays, FieldDates,
		FieldWindows, FieldOpens, FieldCloses, FieldDemand, FieldSkills, FieldPriority,
	}
}

// Label names the field for a user.
func (f Field) Label() string { return fieldLabels[f] }

// repeats reports whether several columns may hold the field.
func (f Field) repeats() bool {
	return slices.Contains([]Field{FieldUnused, FieldAddress, FieldNotes, FieldWindows, FieldOpens, FieldCloses, FieldSkills}, f)
}

// Column is a column of a file, as it is understood.
type Column struct {
	// Heading differs from the file's other headings: a blank or repeated one gets the column's number.
	Heading string `json:"heading"`
	Field   Field  `json:"field"`
	// Samples are its first few values.
	Samples []string `json:"samples"`
}

// Options holds a user's choices for reading stops.
type Options struct {
	// Columns overrides the guess, by [Column.Heading]. Headings that the file lacks are ignored.
	Columns map[string]Field
}
