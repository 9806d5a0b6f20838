package lexicon

import "sync"

// monthNames gives the number of each name of a month, in each language and in all together.
type monthNames struct {
	byLanguage []map[string]int
	all        map[string]int
}

var months = sync.OnceValue(func() monthNames {
	m := monthNames{all: map[string]int{}}
	for _, l := range vocabulary().languages {
		numbers, month := map[string]int{}, 1
		for _, entry := range l["months"] {
			if entry == "|" {
				month++
				continue
			}
			word := Split(entry)[0]
			numbers[word], m.all[word] = month, max(month, m.all[word])
		}
		m.byLanguage = append(m.byLanguage, numbers)
	}
	return m
})

// MonthNumber returns the month that a word names, from 1, or 0. Listopad is November, as in Czech and Polish:
// MonthAmong knows when it is the Croatian October.
func MonthNumber(word string) int { return months().all[word] }

// MonthAmong is MonthNumber in the language that has the word and most of the others.
func MonthAmong(word string, others []string) int {
	month, most := MonthNumber(word), 0
	for _, numbers := range months().byLanguage {
		if numbers[word] == 0 {
			continue
		}
		known := 0
		for _, other := range others {
			known += min(1, numbers[other])
		}
		if known > most || known == most && numbers[word] == MonthNumber(word) {
			month, most = numbers[word], known
		}
	}
	return month
}
