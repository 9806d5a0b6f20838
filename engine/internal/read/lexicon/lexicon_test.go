package lexicon

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestSplit(t *testing.T) {
	for text, want := range map[string]string{
		"OGÓŁEM":           "ogolem",
		"Z\u030ceny":       "zeny",
		"weekEnding2020W5": "week ending 2020 w 5",
		"ΘΆΝΑΤΟΙ Άνδρες":   "θανατοι ανδρεσ",
		"KADIN Kadın İl":   "kadin kadin il",
		">=85++":           "> 85 + +",
		"８５歳以上":            "85 歳 以上",
		"男鹿市":              "男鹿市",
		"月別死亡数":            "月 別 死亡数",
		"경상남도 85세이상":       "경상남도 85 세 이상",
		"Nő no HÉT het":    "nő no hét het",
	} {
		if got := Split(text).String(); got != want {
			t.Errorf("%q is split as %q, want %q", text, got, want)
		}
	}
}

func TestHeaders(t *testing.T) {
	for role, headers := range map[Role]string{
		Age:    "Wiek,Věková skupina,Ikä,Korcsoport,Возраст,Ηλικία,年齢階級,연령별,Yaş grubu",
		Sex:    "Płeć,Kjønn,Sukupuoli,Nem,Пол,性别,Cinsiyet",
		Week:   "Tydzień,Týden,Viikko,Hét,Неделя,週",
		Year:   "Rok,Vuosi,Év,Год,Yıl,年次",
		Region: "Województwo,Län,İl,都道府県",
		"":     "het,il totale,nem ismert,lan",
	} {
		for header := range strings.SplitSeq(headers, ",") {
			if got, _ := LabelRole(Split(header)); got != role {
				t.Errorf("%q heads %q, want %q", header, got, role)
			}
		}
	}
	for role, headers := range map[Role]string{
		Deaths:     "Liczba zgonów,Zemřelí,Kuolleet,Halálozások száma,Число умерших,死亡数,사망자수,Ölüm sayısı",
		Population: "Ludność,Väkiluku,人口",
		Ignored:    "Zgony na 1000 ludności,死亡率,조사망률,Родившиеся,Kaba ölüm hızı",
	} {
		for header := range strings.SplitSeq(headers, ",") {
			if got := Measure(Split(header)); got != role {
				t.Errorf("%q measures %q, want %q", header, got, role)
			}
		}
	}
}

func TestListopadFollowsItsNeighbours(t *testing.T) {
	for neighbour, want := range map[string]int{"rujan": 10, "grudzien": 11, "prosinec": 11, "": 11} {
		if got := MonthAmong("listopad", []string{"listopad", neighbour}); got != want {
			t.Errorf("beside %q it is month %d, want %d", neighbour, got, want)
		}
	}
}

func TestMonthsAgreeBetweenLanguages(t *testing.T) {
	for _, numbers := range months().byLanguage {
		last := 0
		for word, month := range numbers {
			if last = max(last, month); MonthNumber(word) != month && !strings.HasPrefix(word, "listopad") {
				t.Errorf("%q is month %d and month %d", word, month, MonthNumber(word))
			}
		}
		if last != 0 && last != 12 {
			t.Errorf("%v has %d months", numbers, last)
		}
	}
}

// Languages are not told apart, so a word must not mean one thing in one and a rival thing in another.
func TestWordsDoNotClash(t *testing.T) {
	for _, rivals := range []string{
		"female male total all unknown months infant",
		"age sex cause date week month year day period region deaths population filler total female male",
		"deaths population events cumulative percent number count total female male",
		"not_count population number count total female male",
		"age_under age_up_to age_from age_over",
		"months week_mark month_mark quarter_mark week month year time_filler",
	} {
		names := strings.Fields(rivals)
		for _, name := range names {
			set := list(name)
			for _, rival := range names {
				for _, entry := range vocabulary().lists[rival] {
					if p := Split(entry); rival != name && len(p) == 1 && p.Has(set) {
						t.Errorf("%q of %s is also in %s", entry, rival, name)
					}
				}
			}
		}
	}
}

func TestEveryListIsUsedAndFilled(t *testing.T) {
	used := []string{"months"}
	for _, name := range []string{"labels.go", "roles.go"} {
		source, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, call := range regexp.MustCompile(`list\("(.*?)"\)`).FindAllStringSubmatch(string(source), -1) {
			used = append(used, strings.Split(call[1], `", "`)...)
		}
	}
	for name, entries := range vocabulary().lists {
		if !slices.Contains(used, name) {
			t.Errorf("no set is made of the list %q", name)
		}
		for _, entry := range entries {
			if name != "months" && !Split(entry).Has(list(name)) {
				t.Errorf("%q of %s does not match itself", entry, name)
			}
		}
	}
	for _, name := range used {
		if len(vocabulary().lists[name]) == 0 {
			t.Errorf("no language has the list %q", name)
		}
	}
}
