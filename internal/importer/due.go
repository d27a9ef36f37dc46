package importer

import (
	"slices"

	"evenroute/internal/due"
)

// dayHeadings may say when a stop is due, but as well when it is closed, or was last visited. They are never guessed.
var dayHeadings = wordSet("day days weekday date dates duedate visitdate deliverydate tag tage wochentag datum termin termine " +
	"jour jours dia dias fecha fechas giorni dagen 日期 星期 曜日")

// due reads a row's weekdays and dates.
func (r *rowReader) due(from row) (days due.Days, err error) {
	if cell := r.cell(from, FieldWeekdays); !missing(cell) {
		var known bool
		if days.Weekdays, known = r.weekdays[cell]; !known {
			if days.Weekdays, err = due.ParseWeekdays(cell, r.table.values(r.of(FieldWeekdays))...); err != nil {
				return days, err
			}
			r.weekdays[cell] = days.Weekdays
		}
	}
	if cell := r.cell(from, FieldDates); !missing(cell) {
		days.Dates, err = due.ParseDates(cell)
	}
	return days, err
}

// warnLimited names each column that keeps stops from being planned on some days, unless the user chose it.
func (s *source) warnLimited(stops *Stops) {
	for _, column := range stops.Columns {
		if _, chosen := s.options.Columns[column.Heading]; chosen || column.Field != FieldWeekdays && column.Field != FieldDates {
			continue
		}
		limited := 0
		for _, stop := range stops.Rows {
			weekly := stop.Due.Weekdays != 0
			if stop.Due.Weekdays != due.Week && (column.Field == FieldWeekdays && weekly || column.Field == FieldDates && stop.Due.Dates != due.Dates{}) {
				limited++
			}
		}
		if limited > 0 {
			s.warnf(wholeFile, "the column %.40q says when stops are due, so %d of %d are not planned on other days", column.Heading, limited, len(stops.Rows))
		}
	}
}

// warnDueIgnored is for a problem made from files, which has no date.
func (s *source) warnDueIgnored(stops []Stop) {
	if slices.ContainsFunc(stops, func(stop Stop) bool { return stop.Due != due.Days{} }) {
		s.warnf(wholeFile, "weekdays and dates count only in a depot: here, every active stop is planned")
	}
}
