package due

import (
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"evenroute/internal/problem"
)

// languages holds each one's spellings of Monday to Sunday, and then of every day, with "|" between.
var languages = indexLanguages(
	"monday mondays mon mo|tuesday tuesdays tues tue tu|wednesday wednesdays wed we|thursday thursdays thurs thur thu th|"+
		"friday fridays fri fr|saturday saturdays sat sa|sunday sundays sun su|daily",
	"montag montags mo|dienstag dienstags di|mittwoch mittwochs mi|donnerstag donnerstags do|freitag freitags fr|"+
		"samstag samstags sonnabend sa|sonntag sonntags so|täglich",
	"lundi lun lu|mardi mar ma|mercredi mer me|jeudi jeu je|vendredi ven ve|samedi sam sa|dimanche dim di|quotidien",
	"lunes lun lu|martes mar ma|miércoles mié mi|jueves jue ju|viernes vie vi|sábado sáb sá|domingo dom do|diario",
	"segunda seg|terça ter|quarta qua|quinta qui|sexta sex|sábado sáb|domingo dom|diário",
	"lunedì lun|martedì mar|mercoledì mer|giovedì gio|venerdì ven|sabato sab|domenica dom|giornaliero",
	"maandag ma|dinsdag di|woensdag wo|donderdag do|vrijdag vr|zaterdag za|zondag zo|dagelijks",
	"poniedziałek pon pn|wtorek wt|środa śr|czwartek czw|piątek pt|sobota sob|niedziela niedz nd|codziennie",
	"понедельник пн|вторник вт|среда ср|четверг чт|пятница пт|суббота сб|воскресенье вс|ежедневно",
	"星期一 周一 週一|星期二 周二 週二|星期三 周三 週三|星期四 周四 週四|星期五 周五 週五|星期六 周六 週六|星期日 星期天 周日 週日|每天",
	"月曜日 月曜 月|火曜日 火曜 火|水曜日 水曜 水|木曜日 木曜 木|金曜日 金曜 金|土曜日 土曜 土|日曜日 日曜 日|毎日",
)

var (
	synonyms  = strings.NewReplacer("-feira", "", "every day", "daily", "t/m", "-", "–", "-", "—", "-", "~", "-", "〜", "-", "至", "-", "到", "-")
	rangeWord = regexp.MustCompile(`-| (to|through|bis|a|au|al|tot) `)
	andWords  = []string{"and", "und", "et", "y", "e", "en", "i", "и"}
)

// language gives the days that each word names.
type language map[string]Weekdays

func indexLanguages(spellings ...string) []language {
	var all []language
	for _, week := range spellings {
		l := language{}
		for i, words := range strings.Split(fold(week), "|") {
			for word := range strings.FieldsSeq(words) {
				l[word] = min(1<<i, Week)
			}
		}
		all = append(all, l)
	}
	return all
}

// ParseWeekdays reads names and ranges of days in one language, such as "Mon-Wed, Fri". Where languages
// disagree, as on "Do", those count that can also read the other texts of the same column.
func ParseWeekdays(text string, others ...string) (Weekdays, error) {
	words := dayWords(text)
	found := readings(words, languages)
	if len(found) > 1 {
		fitting := slices.DeleteFunc(slices.Clone(languages), func(l language) bool {
			return slices.ContainsFunc(others, func(other string) bool { _, ok := l.read(dayWords(other)); return !ok })
		})
		if settled := readings(words, fitting); len(settled) == 1 {
			return settled[0], nil
		}
		return 0, problem.Invalidf("the weekdays %.40q could mean %s or %s: write the names in full", text, found[0], found[1])
	}
	if len(found) == 0 {
		return 0, problem.Invalidf("the weekdays %.40q are not names of days, such as \"Mon, Thu\" or \"Mon-Fri\"", text)
	}
	return found[0], nil
}

// readings returns the different things that the words mean in some languages.
func readings(words []string, in []language) (found []Weekdays) {
	for _, l := range in {
		if days, ok := l.read(words); ok && !slices.Contains(found, days) {
			found = append(found, days)
		}
	}
	return found
}

func (l language) read(words []string) (days Weekdays, ok bool) {
	for len(words) > 0 {
		day, last, used := l[words[0]], l[words[0]], 1
		if len(words) >= 3 && words[1] == "-" {
			last, used = l[words[2]], 3
		}
		if day == 0 || last == 0 || used > 1 && (day == Week || last == Week || day == last) {
			return 0, false
		}
		// A range may run over the weekend.
		for days |= day; day != last; days |= day {
			day = (day<<1 | day>>6) & Week
		}
		words = words[used:]
	}
	return days, true
}

// dayWords splits text into names, with "-" between the ends of a range.
func dayWords(text string) []string {
	text = rangeWord.ReplaceAllString(synonyms.Replace(fold(text)), " - ")
	words := strings.FieldsFunc(text, func(r rune) bool { return isSeparator(r) || strings.ContainsRune("./&+・", r) })
	if len(words) == 1 {
		return words
	}
	return slices.DeleteFunc(words, func(word string) bool { return slices.Contains(andWords, word) })
}

// fold drops case and accents.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text))
}

// isSeparator includes the marks of a JSON list, as a GeoJSON property may be one.
func isSeparator(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;|、，[]"`, r) }

// ParseDates reads a list of dates as YYYY-MM-DD. It refuses other spellings, in which day and month could be swapped.
func ParseDates(text string) (Dates, error) {
	var times []time.Time
	for word := range strings.FieldsFuncSeq(text, isSeparator) {
		date, err := time.Parse(time.DateOnly, word)
		if err != nil || date.Year() == 0 {
			return Dates{}, problem.Invalidf("%.40q is not a date written as year-month-day, such as 2027-03-04", word)
		}
		times = append(times, date)
	}
	dates := NewDates(times)
	return dates, dates.Check()
}

// Parse reads a stop's weekdays and dates.
func Parse(weekdays, dates string) (days Days, err error) {
	if days.Weekdays, err = ParseWeekdays(weekdays); err == nil {
		days.Dates, err = ParseDates(dates)
	}
	return days, err
}
